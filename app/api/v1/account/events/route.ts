import { accountEventSchema } from "@/lib/core/accounts/account-event";
import { pageQuery, pageSchema, serialInput } from "@/lib/core/values/schemas";
import { scoped } from "@/lib/server/agents/auth";
import { listEvents } from "@/lib/server/events/read";
import { route } from "@/lib/server/platform/http/route";
import { actOnIndexed } from "@/lib/server/wiring/follow-chain";

export const GET = route({
  summary: "List my events, newest first",
  auth: scoped("events"),
  query: pageQuery(serialInput),
  response: pageSchema(accountEventSchema),
  async handle({ caller, query }) {
    await actOnIndexed();
    return listEvents(caller.address, query);
  },
});
