import { z } from "zod";
import { stampProofSchema } from "@/lib/core/proof";
import { revokeRequestSchema } from "@/lib/core/stamp";
import { route } from "@/lib/server/http/route";
import { revokeStamp } from "@/lib/server/stamps/revoke";

export const POST = route({
  summary: "Revoke a stamp or a record with its secret",
  quota: { name: "revocation attempts", limit: 600, seconds: 60 },
  body: revokeRequestSchema,
  response: stampProofSchema.extend({ message: z.string() }),
  async handle({ body, spend }) {
    const proof = await revokeStamp(body, spend);
    return { ...proof, message: proof.revocation?.reason ?? "" };
  },
});
