import { messageIdInput, threadSchema } from "@/lib/core/messages/message";
import { pageQuery, pageSchema } from "@/lib/core/values/schemas";
import { scoped } from "@/lib/server/agents/auth";
import { listThreads } from "@/lib/server/messages/read";
import { route } from "@/lib/server/platform/http/route";

export const GET = route({
  summary: "List my threads, the latest first",
  auth: scoped("messages"),
  query: pageQuery(messageIdInput),
  response: pageSchema(threadSchema),
  handle: ({ caller, query }) => listThreads(caller.address, query),
});
