import { groupInput, inboxSchema } from "@/lib/core/messages/message";
import { scoped } from "@/lib/server/agents/auth";
import { saveGroup } from "@/lib/server/messages/inbox";
import { route } from "@/lib/server/platform/http/route";

export const PUT = route({
  summary: "Save a group of addresses, in place of any with its name",
  auth: scoped("messages"),
  body: groupInput,
  response: inboxSchema,
  handle: ({ caller, body }) => saveGroup(caller.address, body),
});
