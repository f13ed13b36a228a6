import { accountEventSchema } from "@/lib/core/account-event";
import { pageQuery, pageSchema, serialInput } from "@/lib/core/schemas";
import { scoped } from "@/lib/server/accounts/auth";
import { listEvents } from "@/lib/server/events/read";
import { route } from "@/lib/server/http/route";

export const GET = route({
  summary: "List my events, newest first",
  auth: scoped("events"),
  query: pageQuery(serialInput),
  response: pageSchema(accountEventSchema),
  handle: ({ caller, query }) => listEvents(caller.address, query),
});
