import { z } from "zod";
import { recordProofSchema } from "../proofs/proof";
import { RECORDS_PER_REQUEST } from "../values/limits";

export const recordHeadsRequestSchema = z.object({
  ids: z
    .array(z.unknown())
    .min(1, "Send at least one id.")
    .max(RECORDS_PER_REQUEST, `Send at most ${RECORDS_PER_REQUEST} ids a request.`)
    .pipe(z.array(z.string().max(100))),
});

export const recordHeadSchema = recordProofSchema.pick({
  id: true,
  hash: true,
  issuer: true,
  verdict: true,
  existedAt: true,
  final: true,
  url: true,
});

export type RecordHead = z.infer<typeof recordHeadSchema>;
