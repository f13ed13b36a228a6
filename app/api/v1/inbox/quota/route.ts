import { allowancesSchema } from "@/lib/core/messages/message";
import { scoped } from "@/lib/server/agents/auth";
import { allowancesOf } from "@/lib/server/messages/quotas";
import { route } from "@/lib/server/platform/http/route";

export const GET = route({
  summary: "Read what is left of today's quota for sending",
  auth: scoped("messages"),
  response: allowancesSchema,
  handle: ({ caller }) => allowancesOf(caller.address),
});
