import { proofSchema } from "@/lib/core/proof";
import { pageSchema } from "@/lib/core/schemas";
import { route } from "@/lib/server/http/route";
import { listProofs, proofQuerySchema } from "@/lib/server/proofs/list-proofs";

export const GET = route({
  summary: "List proofs, newest first",
  query: proofQuerySchema,
  response: pageSchema(proofSchema),
  handle: ({ query }) => listProofs(query),
});
