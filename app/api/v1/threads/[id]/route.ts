import { messageIdInput, messageSchema } from "@/lib/core/messages/message";
import { idParams, pageQuery, pageSchema } from "@/lib/core/values/schemas";
import { scoped } from "@/lib/server/agents/auth";
import { listMessages } from "@/lib/server/messages/read";
import { route } from "@/lib/server/platform/http/route";

export const GET = route({
  summary: "List a thread's messages, newest first",
  auth: scoped("messages"),
  params: idParams,
  query: pageQuery(messageIdInput),
  response: pageSchema(messageSchema),
  handle: ({ caller, params, query }) => listMessages(caller.address, params.id, query),
});
