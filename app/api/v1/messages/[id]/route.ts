import { messageSchema } from "@/lib/core/messages/message";
import { idParams } from "@/lib/core/values/schemas";
import { scoped } from "@/lib/server/agents/auth";
import { getMessage } from "@/lib/server/messages/read";
import { route } from "@/lib/server/platform/http/route";

export const GET = route({
  summary: "Read a message's envelope and its delivery states",
  auth: scoped("messages"),
  params: idParams,
  response: messageSchema,
  handle: ({ caller, params }) => getMessage(caller.address, params.id),
});
