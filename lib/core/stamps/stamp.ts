import { z } from "zod";
import { STAMPS_PER_REQUEST } from "../values/limits";
import { hashInput, hashSchema } from "../values/schemas";

// A secret is hashed exactly as given, so it is never trimmed.
const secretInput = z.string().min(1).max(1_024);

export const stampStatusSchema = z
  .enum(["pending", "registered", "included"])
  .describe("Saved, in a batch, or on the chain.");

export const stampRequestSchema = z.object({
  hashes: z
    .array(z.unknown())
    .min(1, "Send at least one hash.")
    .max(STAMPS_PER_REQUEST, `Send at most ${STAMPS_PER_REQUEST} hashes a request.`)
    .pipe(z.array(hashInput)),
  secret: secretInput.optional().describe("Revokes these stamps. Without it, each gets a random one."),
  urgent: z.boolean().default(false).describe("Anchors them now. It needs an account."),
  unlisted: z.boolean().default(false).describe("Keeps them out of every search by hash or issuer."),
});

export const stampReceiptSchema = z.object({
  id: z.string(),
  hash: hashSchema,
  status: stampStatusSchema,
  nullifier: hashSchema,
  secret: z.string().describe("The service does not keep it, and cannot show it again."),
  url: z.string(),
});

export const revokeRequestSchema = z.object({
  nullifier: hashInput,
  secret: secretInput,
  message: z.string().trim().max(1_024).optional(),
});

export type StampStatus = z.infer<typeof stampStatusSchema>;
export type StampReceipt = z.infer<typeof stampReceiptSchema>;
