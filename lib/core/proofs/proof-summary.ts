import { z } from "zod";
import { timeSchema, weiSchema } from "../values/schemas";
import { proofSchema } from "./proof";

export const proofSummarySchema = z.object({
  held: z.number(),
  issued: z.number(),
  feesPaid: weiSchema.describe("What the address paid to certify and to publish, without network fees."),
  closingCount: z
    .number()
    .describe("Proofs that it holds, whose window closes within three days and lacks a file."),
  closing: z.array(proofSchema).describe("The most urgent of them first, up to 10."),
  chainTime: timeSchema,
});

export type ProofSummary = z.infer<typeof proofSummarySchema>;
