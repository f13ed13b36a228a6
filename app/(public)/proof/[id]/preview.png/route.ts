import { ImageResponse } from "next/og";
import { previewImage } from "@/components/proof/preview-image";
import { idParams } from "@/lib/core/values/schemas";
import { route } from "@/lib/server/platform/http/route";
import { getProof } from "@/lib/server/proofs/get-proof";
import { situationOf } from "@/lib/server/proofs/situation";

export const GET = route({
  summary: "Get the preview image of a proof's link",
  quota: { name: "preview images", limit: 300, seconds: 60 },
  params: idParams,
  response: "image/png",
  async handle({ params }) {
    const proof = await getProof(params.id);
    // The default is to cache for a year, which would outlive a revocation.
    return new ImageResponse(previewImage(proof, await situationOf(proof)), {
      headers: { "cache-control": "max-age=60" },
    });
  },
});
