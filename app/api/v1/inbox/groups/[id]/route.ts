import { inboxSchema } from "@/lib/core/messages/message";
import { idParams } from "@/lib/core/schemas";
import { scoped } from "@/lib/server/accounts/auth";
import { route } from "@/lib/server/http/route";
import { deleteGroup } from "@/lib/server/messages/inbox";

export const DELETE = route({
  summary: "Delete a group",
  auth: scoped("messages"),
  params: idParams,
  response: inboxSchema,
  handle: ({ caller, params }) => deleteGroup(caller.address, params.id),
});
