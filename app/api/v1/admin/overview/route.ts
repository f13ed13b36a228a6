import { overviewSchema } from "@/lib/core/site/admin";
import { admin } from "@/lib/server/accounts/auth";
import { overview } from "@/lib/server/admin/overview";
import { route } from "@/lib/server/platform/http/route";

export const GET = route({
  summary: "Get the daily figures, open windows, troubled jobs, indexer lag and wallet balances",
  auth: admin,
  response: overviewSchema,
  handle: overview,
});
