import { contestReviewSchema } from "@/lib/core/site/contest";
import { pageSchema } from "@/lib/core/values/schemas";
import { admin } from "@/lib/server/accounts/auth";
import { contestQuerySchema, listContests } from "@/lib/server/contests/decisions";
import { route } from "@/lib/server/platform/http/route";

export const GET = route({
  summary: "List open or decided contests, newest first",
  auth: admin,
  query: contestQuerySchema,
  response: pageSchema(contestReviewSchema),
  handle: ({ query }) => listContests(query),
});
