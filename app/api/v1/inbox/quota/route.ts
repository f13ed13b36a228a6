import { allowancesSchema } from "@/lib/core/messages/message";
import { scoped } from "@/lib/server/accounts/auth";
import { route } from "@/lib/server/http/route";
import { allowancesOf } from "@/lib/server/messages/quotas";

export const GET = route({
  summary: "Read what is left of today's quota for sending",
  auth: scoped("messages"),
  response: allowancesSchema,
  handle: ({ caller }) => allowancesOf(caller.address),
});
