import { messageSchema } from "@/lib/core/messages/message";
import { idParams } from "@/lib/core/schemas";
import { scoped } from "@/lib/server/accounts/auth";
import { route } from "@/lib/server/http/route";
import { markRead } from "@/lib/server/messages/receive";

export const POST = route({
  summary: "Mark a message as read",
  auth: scoped("messages"),
  params: idParams,
  response: messageSchema,
  handle: ({ caller, params }) => markRead(caller.address, params.id),
});
