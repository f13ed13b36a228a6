import { contestReviewSchema } from "@/lib/core/contest";
import { pageSchema } from "@/lib/core/schemas";
import { admin } from "@/lib/server/accounts/auth";
import { contestQuerySchema, listContests } from "@/lib/server/contests/decisions";
import { route } from "@/lib/server/http/route";

export const GET = route({
  summary: "List open or decided contests, newest first",
  auth: admin,
  query: contestQuerySchema,
  response: pageSchema(contestReviewSchema),
  handle: ({ query }) => listContests(query),
});
