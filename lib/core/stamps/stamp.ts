import { z } from "zod";
import { STAMPS_PER_REQUEST } from "../values/limits";
import { hashInput, hashSchema } from "../values/schemas";

// A secret is hashed exactly as given, so it is never trimmed.
const secretInput = z.string().min(1).max(1_024);

export const stampStatusSchema = z
  .enum(["pending", "registered", "included"])
  .describe("Saved, in a batch, or on the chain.");

export const relaySchema = z
  .enum(["waiting", "done", "impossible"])
  .describe("On its way to the chain, there, or on this site alone because the proof's key was not kept.");

export const stampRequestSchema = z
  .object({
    hashes: z
      .array(z.unknown())
      .min(1, "Send at least one hash.")
      .max(STAMPS_PER_REQUEST, `Send at most ${STAMPS_PER_REQUEST} hashes a request.`)
      .pipe(z.array(hashInput)),
    secret: secretInput.optional().describe("Revokes these stamps. Without it, each gets a random one."),
    secrets: z
      .array(z.unknown())
      .max(STAMPS_PER_REQUEST)
      .pipe(z.array(secretInput))
      .optional()
      .describe("One for each hash, in place of `secret`, so that you can save them before you send."),
    urgent: z.boolean().default(false).describe("Anchors them now. It needs an account."),
    unlisted: z.boolean().default(false).describe("Keeps them out of every search by hash or issuer."),
  })
  .refine(
    ({ hashes, secret, secrets }) => !secrets || (secret === undefined && secrets.length === hashes.length),
    {
      path: ["secrets"],
      error: "Send one for each hash, and no `secret`.",
    },
  );

export const stampReceiptSchema = z.object({
  id: z.string(),
  hash: hashSchema,
  status: stampStatusSchema,
  nullifier: hashSchema,
  secret: z.string().describe("The service does not keep it, and cannot show it again."),
  url: z.string(),
  revoked: z.boolean().describe("True if this very proof was made before, and has been revoked."),
});

const message = z.string().trim().max(1_024).optional();

export const revokeRequestSchema = z.object({ nullifier: hashInput, secret: secretInput, message });

export const ownRevocationsSchema = z.object({
  proofIds: z
    .array(z.unknown())
    .min(1, "Name at least one proof.")
    .max(STAMPS_PER_REQUEST, `Name at most ${STAMPS_PER_REQUEST} proofs a request.`)
    .pipe(z.array(z.string().trim().toLowerCase().max(100))),
  message,
});

export const revokedProofSchema = z.object({
  id: z.string(),
  verdict: z.literal("revoked"),
  relay: relaySchema,
});

export const disownRequestSchema = z.object({
  since: z.iso
    .datetime({ offset: true, error: "Give a time with its zone, such as 2026-12-21T09:30:00Z." })
    .describe("What the key made at or after this time is disowned."),
  message,
});

export const disownedSchema = z.object({
  revoked: z.number().describe("How many stamps and records the key made since then."),
  untraced: z
    .number()
    .describe("Your other proofs of that time that stand, and are too old to tell which key made them."),
});

export type Relay = z.infer<typeof relaySchema>;
export type RevokedProof = z.infer<typeof revokedProofSchema>;
export type Disowned = z.infer<typeof disownedSchema>;
export type StampReceipt = z.infer<typeof stampReceiptSchema>;
