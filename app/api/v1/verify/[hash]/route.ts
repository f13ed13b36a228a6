import { z } from "zod";
import { verificationSchema } from "@/lib/core/proofs/proof";
import { addressInput, hashInput } from "@/lib/core/values/schemas";
import { route } from "@/lib/server/platform/http/route";
import { verifyHash } from "@/lib/server/proofs/verify-hash";

export const GET = route({
  summary: "Verify a hash",
  params: z.object({ hash: hashInput }),
  query: z.object({ issuer: addressInput.optional() }),
  response: verificationSchema,
  handle: ({ params, query }) => verifyHash(params.hash, query.issuer),
});
