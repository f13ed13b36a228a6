import { messageIdInput, threadSchema } from "@/lib/core/messages/message";
import { pageQuery, pageSchema } from "@/lib/core/schemas";
import { scoped } from "@/lib/server/accounts/auth";
import { route } from "@/lib/server/http/route";
import { listThreads } from "@/lib/server/messages/read";

export const GET = route({
  summary: "List my threads, the latest first",
  auth: scoped("messages"),
  query: pageQuery(messageIdInput),
  response: pageSchema(threadSchema),
  handle: ({ caller, query }) => listThreads(caller.address, query),
});
