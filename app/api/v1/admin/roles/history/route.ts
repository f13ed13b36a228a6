import { roleChangeSchema } from "@/lib/core/site/admin";
import { pageSchema } from "@/lib/core/values/schemas";
import { admin } from "@/lib/server/accounts/auth";
import { roleHistory, roleHistoryQuery } from "@/lib/server/admin/roles";
import { route } from "@/lib/server/platform/http/route";

export const GET = route({
  summary: "List the grants and revocations of roles, newest first",
  auth: admin,
  query: roleHistoryQuery,
  response: pageSchema(roleChangeSchema),
  handle: ({ query }) => roleHistory(query.cursor),
});
