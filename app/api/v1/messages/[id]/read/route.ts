import { messageSchema } from "@/lib/core/messages/message";
import { idParams } from "@/lib/core/values/schemas";
import { scoped } from "@/lib/server/agents/auth";
import { markRead } from "@/lib/server/messages/receive";
import { route } from "@/lib/server/platform/http/route";

export const POST = route({
  summary: "Mark a message as read",
  auth: scoped("messages"),
  params: idParams,
  response: messageSchema,
  handle: ({ caller, params }) => markRead(caller.address, params.id),
});
