import { z } from "zod";
import { recordProofSchema, stampProofSchema } from "@/lib/core/proofs/proof";
import { revokeRequestSchema } from "@/lib/core/stamps/stamp";
import { route } from "@/lib/server/platform/http/route";
import { revokeStamp } from "@/lib/server/stamps/revoke";

export const POST = route({
  summary: "Revoke a stamp or a record with its secret",
  quota: { name: "revocation attempts", limit: 600, seconds: 60 },
  body: revokeRequestSchema,
  response: z.union([
    stampProofSchema.extend({ message: z.string() }),
    recordProofSchema.extend({ message: z.string() }),
  ]),
  async handle({ body, spend }) {
    const proof = await revokeStamp(body, spend);
    return { ...proof, message: proof.revocation?.reason ?? "" };
  },
});
