import { proofSchema } from "@/lib/core/proofs/proof";
import { idParams } from "@/lib/core/values/schemas";
import { route } from "@/lib/server/platform/http/route";
import { getProof } from "@/lib/server/proofs/get-proof";

export const GET = route({
  summary: "Get a proof",
  params: idParams,
  response: proofSchema,
  handle: ({ params }) => getProof(params.id),
});
