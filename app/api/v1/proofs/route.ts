import { proofSchema } from "@/lib/core/proofs/proof";
import { pageSchema } from "@/lib/core/values/schemas";
import { route } from "@/lib/server/platform/http/route";
import { listProofs, proofQuerySchema } from "@/lib/server/tokens/list-proofs";

const SEARCHES = { name: "searches", limit: 600, seconds: 60 };

export const GET = route({
  summary: "List proofs, newest first",
  query: proofQuerySchema,
  response: pageSchema(proofSchema),
  async handle({ query, spend }) {
    if (query.q) await spend(SEARCHES);
    return listProofs(query);
  },
});
