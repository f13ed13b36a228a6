import { idParams } from "@/lib/core/values/schemas";
import { badgeSvg } from "@/lib/server/evidence/badge";
import { route } from "@/lib/server/platform/http/route";
import { getProof } from "@/lib/server/proofs/get-proof";

export const GET = route({
  summary: "Get a badge with a proof's verdict",
  params: idParams,
  response: "image/svg+xml",
  handle: async ({ params }) =>
    // A cached badge would outlive a revocation.
    new Response(badgeSvg(await getProof(params.id)), {
      headers: { "content-type": "image/svg+xml", "cache-control": "no-cache" },
    }),
});
