import { bundleText } from "@/lib/core/bundles/bundle";
import { idParams } from "@/lib/core/values/schemas";
import { bundleFileName, bundleOf } from "@/lib/server/evidence/bundle";
import { download } from "@/lib/server/platform/http/download";
import { route } from "@/lib/server/platform/http/route";
import { getProof } from "@/lib/server/proofs/get-proof";

export const GET = route({
  summary: "Download a proof's bundle",
  params: idParams,
  response: "application/json",
  async handle({ params }) {
    const proof = await getProof(params.id);
    return download(bundleText(await bundleOf(proof)), "application/json", bundleFileName(proof));
  },
});
