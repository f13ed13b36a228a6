import { idParams } from "@/lib/core/values/schemas";
import { route } from "@/lib/server/platform/http/route";
import { qrSvg } from "@/lib/server/platform/qr";
import { getProof } from "@/lib/server/proofs/get-proof";

export const GET = route({
  summary: "Get the QR code of a proof's link",
  params: idParams,
  response: "image/svg+xml",
  handle: async ({ params }) => {
    const { url } = await getProof(params.id);
    return new Response(await qrSvg(url), { headers: { "content-type": "image/svg+xml" } });
  },
});
