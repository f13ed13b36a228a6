import { z } from "zod";
import { idParams } from "@/lib/core/values/schemas";
import { download } from "@/lib/server/platform/http/download";
import { route } from "@/lib/server/platform/http/route";
import { getProof } from "@/lib/server/proofs/get-proof";
import { evidenceRecordOf } from "@/lib/server/witnesses/files";

const TYPE = "application/octet-stream";

export const GET = route({
  summary: "Download the RFC 4998 evidence record of a proof's hash",
  params: idParams,
  query: z.object({
    authority: z.coerce
      .number()
      .int()
      .min(1)
      .default(1)
      .describe("Whose token it holds, counted among the proof's `witnesses`. The first is the earliest."),
  }),
  response: TYPE,
  async handle({ params, query }) {
    const proof = await getProof(params.id);
    const record = await evidenceRecordOf(proof, query.authority);
    return download(Uint8Array.from(record), TYPE, `proof-${proof.id}.ers`);
  },
});
