import { ImageResponse } from "next/og";
import { previewImage } from "@/components/proof/preview-image";
import { idParams } from "@/lib/core/values/schemas";
import { route } from "@/lib/server/platform/http/route";
import { getProof } from "@/lib/server/proofs/get-proof";

export const GET = route({
  summary: "Get the preview image of a proof's link",
  quota: { name: "preview images", limit: 300, seconds: 60 },
  params: idParams,
  response: "image/png",
  handle: async ({ params }) =>
    // The default is to cache for a year, which would outlive a revocation.
    new ImageResponse(previewImage(await getProof(params.id)), {
      headers: { "cache-control": "max-age=60" },
    }),
});
