import { proofSchema } from "@/lib/core/proof";
import { idParams } from "@/lib/core/schemas";
import { route } from "@/lib/server/http/route";
import { getProof } from "@/lib/server/proofs/get-proof";

export const GET = route({
  summary: "Get a proof",
  params: idParams,
  response: proofSchema,
  handle: ({ params }) => getProof(params.id),
});
