import { roleMemberSchema } from "@/lib/core/site/admin";
import { pageSchema } from "@/lib/core/values/schemas";
import { admin } from "@/lib/server/accounts/auth";
import { roleMembers } from "@/lib/server/admin/roles";
import { route } from "@/lib/server/platform/http/route";

export const GET = route({
  summary: "List who has each role",
  auth: admin,
  response: pageSchema(roleMemberSchema),
  handle: roleMembers,
});
