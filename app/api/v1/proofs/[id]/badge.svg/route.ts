import { idParams } from "@/lib/core/values/schemas";
import { badgeSvg } from "@/lib/server/evidence/badge";
import { route } from "@/lib/server/platform/http/route";
import { getProof } from "@/lib/server/proofs/get-proof";
import { situationOf } from "@/lib/server/proofs/situation";

export const GET = route({
  summary: "Get a badge with a proof's verdict",
  params: idParams,
  response: "image/svg+xml",
  async handle({ params }) {
    const proof = await getProof(params.id);
    // A cached badge would outlive a revocation.
    return new Response(badgeSvg(proof, await situationOf(proof)), {
      headers: { "content-type": "image/svg+xml", "cache-control": "no-cache" },
    });
  },
});
