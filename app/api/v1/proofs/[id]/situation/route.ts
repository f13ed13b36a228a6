import { z } from "zod";
import { situationSchema } from "@/lib/core/proofs/proof";
import { hashInput, idParams } from "@/lib/core/values/schemas";
import { route } from "@/lib/server/platform/http/route";
import { getProof } from "@/lib/server/proofs/get-proof";
import { namedFile } from "@/lib/server/proofs/named-file";
import { situationOf } from "@/lib/server/proofs/situation";

export const GET = route({
  summary: "Get where a proof's issuer stands on its file now, and whether others dispute it",
  params: idParams,
  query: z.object({ hash: hashInput.optional().describe("Refuses unless the proof is about this file.") }),
  response: situationSchema,
  async handle({ params, query }) {
    const proof = await getProof(params.id);
    return situationOf(proof, query.hash && (await namedFile(proof, query.hash)));
  },
});
