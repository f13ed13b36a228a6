// Public pages import only types from here, so that Zod stays out of their JavaScript.
import { z } from "zod";
import { valueSchema } from "../records/disclosure";
import { relaySchema, stampStatusSchema } from "../stamps/stamp";
import { addressSchema, hashSchema, timeSchema, weiSchema } from "../values/schemas";

const verdictSchema = z.enum([
  "verified",
  "pending",
  "revoked",
  "superseded",
  "expired",
  "deleted",
  "mismatch",
  "not-found",
  "unknown",
]);

const checkSchema = z.object({
  name: z.enum(["content", "chain", "status", "issuer", "publication"]),
  result: z.enum(["pass", "fail", "unknown", "skipped"]),
  message: z.string(),
});

const publicationSchema = z.object({
  state: z.enum(["none", "paid", "pending", "verified", "failed", "expired"]),
  deadline: timeSchema.nullable().describe("The last second of the latest window, by chain time."),
  delegate: addressSchema.nullable(),
  arweaveId: z.string().nullable(),
  url: z.string().nullable().describe("Where to download the file, once the oracle has matched it."),
  mimeType: z.string().nullable(),
});

const feeSchema = z.object({
  kind: z.enum(["mint", "verification"]),
  wei: weiSchema,
  transactionHash: hashSchema,
});

const confirmationsSchema = z.object({
  by: z.array(
    z.object({
      address: addressSchema,
      at: timeSchema,
      counts: z.boolean().describe("False once the address is no longer a confirmer."),
    }),
  ),
  count: z.number().describe("How many of them count."),
  quorum: z.number(),
  reached: z.boolean(),
});

const witnessSchema = z.object({
  kind: z.enum(["authority", "calendar"]),
  name: z.string().describe("From an RFC 3161 authority's certificate, or an OpenTimestamps calendar's URL."),
  time: timeSchema
    .nullable()
    .describe("The witness's own. A calendar has its Bitcoin block's, once the site has checked that block."),
  bitcoinBlock: z.number().nullable(),
});

const tokenProofSchema = z.object({
  id: z.string(),
  kind: z.literal("token"),
  hash: hashSchema,
  verdict: verdictSchema,
  checks: z.array(checkSchema),
  existedAt: timeSchema,
  final: z.boolean().describe("Whether the chain has finalized the proof's block."),
  title: z.string(),
  originalTitle: z.string(),
  description: z.string(),
  uri: z.string().describe("A link or inline text. Empty if there is none."),
  uriHash: hashSchema.nullable(),
  issuer: addressSchema,
  issuerApproved: z.boolean(),
  owner: addressSchema.nullable().describe("The holder. A deleted token has none."),
  previousId: z.string().nullable().describe("The version that this proof supersedes."),
  nextId: z.string().nullable().describe("The version that supersedes this proof."),
  revocation: z.object({ at: timeSchema, reason: z.string() }).nullable(),
  deletedAt: timeSchema.nullable(),
  chainId: z.number(),
  transactionHash: hashSchema,
  blockNumber: z.number(),
  publication: publicationSchema,
  confirmations: confirmationsSchema,
  moderation: z.object({
    hidden: z.boolean().describe("Whether this site withholds the proof's text and file link."),
    note: z.string().nullable().describe("An admin's public note."),
  }),
  fees: z.array(feeSchema),
  witnesses: z
    .array(witnessSchema)
    .optional()
    .describe("Others that attest its hash's time. Left out in lists, and until one has answered."),
  url: z.string(),
});

/** A stamp has a token's fields too, empty. Its issuer is the zero address if it is anonymous. */
export const stampProofSchema = tokenProofSchema.extend({
  kind: z.literal("stamp"),
  status: stampStatusSchema,
  expectedAt: timeSchema.nullable().describe("When it should be on the chain. Null once it is."),
  existedAt: timeSchema.nullable(),
  transactionHash: hashSchema.nullable(),
  blockNumber: z.number().nullable(),
  nullifier: hashSchema,
  unlisted: z.boolean(),
  relay: relaySchema.nullable().describe("How far its revocation has got. Null unless it is revoked."),
  disowned: z.boolean().describe("Its issuer says that a leaked key made it, so it counts for no file."),
});

/** Its `title` is its schema's name. */
export const recordProofSchema = stampProofSchema.extend({
  kind: z.literal("record"),
  schemaId: z.string(),
  expiresAt: timeSchema.nullable(),
  fields: z.record(z.string(), valueSchema).describe("The public fields."),
});

export const proofSchema = z.discriminatedUnion("kind", [
  tokenProofSchema,
  stampProofSchema,
  recordProofSchema,
]);

const standingSchema = z.object({
  issuer: addressSchema.describe("The zero address for an anonymous stamp."),
  approved: z.boolean(),
  verdict: verdictSchema,
  proofId: z.string().describe("The proof that shows it."),
  existedAt: timeSchema.nullable().describe("The chain time of this issuer's earliest proof."),
  actedAt: timeSchema.describe("The time of the act that left this standing."),
  formerlyApproved: z.boolean().describe("It said no while it was approved, and so still counts as such."),
});

const fileVerdictSchema = z.object({
  verdict: verdictSchema,
  existedAt: timeSchema.nullable().describe("The earliest chain time of any proof of it, revoked or not."),
  disputed: z.boolean().describe("Whether issuers that count differ."),
  disputedBy: z.array(addressSchema).describe("Those that differ from the leading issuer."),
  standings: z.array(standingSchema).describe("Where each issuer stands now, the leading one first."),
});

export const verificationSchema = fileVerdictSchema.extend({
  proofs: z.array(proofSchema).describe("The leading proof first."),
  truncated: z.boolean().describe("Whether the hash has more proofs than are listed."),
});

export const recordVerificationSchema = verificationSchema.extend({
  uncompared: z.array(z.string()).describe("The given fields that were not compared, and so may be wrong."),
});

/** What a proof's own verdict cannot tell. */
export const situationSchema = z.object({
  standing: standingSchema
    .nullable()
    .describe("Where its issuer stands now, over all its proofs of that file. Null for an anonymous stamp."),
  file: verificationSchema
    .nullable()
    .describe(
      "The verdict on its file, or on the records with its fields. Null where its schema cannot tell those.",
    ),
});

export type Verdict = z.infer<typeof verdictSchema>;
export type Check = z.infer<typeof checkSchema>;
export type Confirmations = z.infer<typeof confirmationsSchema>;
export type ProofWitness = z.infer<typeof witnessSchema>;
export type Publication = z.infer<typeof publicationSchema>;
export type PublicationState = Publication["state"];
export type Proof = z.infer<typeof proofSchema>;
export type StampProof = z.infer<typeof stampProofSchema>;
export type RecordProof = z.infer<typeof recordProofSchema>;
/** A proof that is a leaf of a batch. */
export type BatchProof = StampProof | RecordProof;
export type TokenProof = z.infer<typeof tokenProofSchema>;
export type Standing = z.infer<typeof standingSchema>;
export type Situation = z.infer<typeof situationSchema>;
export type FileVerdict = z.infer<typeof fileVerdictSchema>;
export type Verification = z.infer<typeof verificationSchema>;
export type RecordVerification = z.infer<typeof recordVerificationSchema>;

/** A proof's place in its chain of versions, from 1. */
export interface Version {
  number: number;
  proof: Proof;
}
