import { idParams } from "@/lib/core/values/schemas";
import { download } from "@/lib/server/platform/http/download";
import { route } from "@/lib/server/platform/http/route";
import { getProof } from "@/lib/server/proofs/get-proof";
import { otsFileOf } from "@/lib/server/witnesses/files";

const TYPE = "application/vnd.opentimestamps.v1";

export const GET = route({
  summary: "Download the OpenTimestamps proof of a proof's hash",
  params: idParams,
  response: TYPE,
  async handle({ params }) {
    const proof = await getProof(params.id);
    return download(Uint8Array.from(await otsFileOf(proof)), TYPE, `proof-${proof.id}.ots`);
  },
});
