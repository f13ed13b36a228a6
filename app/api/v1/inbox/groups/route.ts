import { groupInput, inboxSchema } from "@/lib/core/messages/message";
import { scoped } from "@/lib/server/accounts/auth";
import { route } from "@/lib/server/http/route";
import { saveGroup } from "@/lib/server/messages/inbox";

export const PUT = route({
  summary: "Save a group of addresses, in place of any with its name",
  auth: scoped("messages"),
  body: groupInput,
  response: inboxSchema,
  handle: ({ caller, body }) => saveGroup(caller.address, body),
});
