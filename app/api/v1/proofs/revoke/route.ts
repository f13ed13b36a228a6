import { z } from "zod";
import { recordProofSchema, stampProofSchema } from "@/lib/core/proofs/proof";
import { revokeRequestSchema } from "@/lib/core/stamps/stamp";
import { clientAddress } from "@/lib/server/platform/http/client-address";
import { route } from "@/lib/server/platform/http/route";
import { revokeStamp } from "@/lib/server/stamps/revoke";

export const POST = route({
  summary: "Revoke a stamp or a record with its secret",
  body: revokeRequestSchema,
  response: z.union([
    stampProofSchema.extend({ message: z.string() }),
    recordProofSchema.extend({ message: z.string() }),
  ]),
  async handle({ body, request }) {
    const proof = await revokeStamp(body, clientAddress(request));
    return { ...proof, message: proof.revocation?.reason ?? "" };
  },
});
