import { messageSchema } from "@/lib/core/messages/message";
import { idParams } from "@/lib/core/schemas";
import { scoped } from "@/lib/server/accounts/auth";
import { route } from "@/lib/server/http/route";
import { getMessage } from "@/lib/server/messages/read";

export const GET = route({
  summary: "Read a message's envelope and its delivery states",
  auth: scoped("messages"),
  params: idParams,
  response: messageSchema,
  handle: ({ caller, params }) => getMessage(caller.address, params.id),
});
