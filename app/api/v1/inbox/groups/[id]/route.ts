import { inboxSchema } from "@/lib/core/messages/message";
import { idParams } from "@/lib/core/values/schemas";
import { scoped } from "@/lib/server/agents/auth";
import { deleteGroup } from "@/lib/server/messages/inbox";
import { route } from "@/lib/server/platform/http/route";

export const DELETE = route({
  summary: "Delete a group",
  auth: scoped("messages"),
  params: idParams,
  response: inboxSchema,
  handle: ({ caller, params }) => deleteGroup(caller.address, params.id),
});
