import { z } from "zod";
import { bundleSchema } from "./bundle";
import { type ErrorCode, errorStatus } from "../errors";
import { BUNDLES_PER_REQUEST, HASHES_PER_VERIFICATION } from "../values/limits";
import { addressInput, hashInput, hashSchema, idParams } from "../values/schemas";
import { verificationSchema } from "../proofs/proof";

/** The length is checked first, so that a list past the limit is refused unread. */
const listOf = (what: string, most: number): z.ZodArray<z.ZodUnknown> =>
  z
    .array(z.unknown())
    .min(1, `Send at least one of the ${what}.`)
    .max(most, `Send at most ${most} ${what} a request.`);

export const verifyManyRequestSchema = z.object({
  hashes: listOf("hashes", HASHES_PER_VERIFICATION).pipe(z.array(hashInput)),
  issuer: addressInput.optional(),
});

export const hashVerdictSchema = z.object({
  hash: hashSchema,
  ...verificationSchema.pick({ verdict: true, existedAt: true, disputed: true }).shape,
  proofId: z.string().nullable().describe("The leading proof."),
});

export const bundlesRequestSchema = z.object({
  ids: listOf("ids", BUNDLES_PER_REQUEST).pipe(z.array(idParams.shape.id)),
  packed: z.boolean().optional().describe("Sends what stamps share only once, in `models` and `nodes`."),
});

const foundItemSchema = z.object({
  id: z.string(),
  verdict: verificationSchema.shape.verdict.describe("The proof's own."),
  final: z.boolean().describe("Until it is, a reorg could outdate the bundle."),
  bundle: bundleSchema,
});

const bundleItemSchema = z.union([
  foundItemSchema,
  z.object({
    id: z.string(),
    verdict: verificationSchema.shape.verdict.optional().describe("Left out if there is no such proof."),
    error: z
      .object({ code: z.enum(Object.keys(errorStatus) as ErrorCode[]), detail: z.string() })
      .describe("`Conflict` while it is not on the chain, or `ProofNotFound`."),
  }),
]);

const packedItemSchema = z
  .object({
    id: z.string(),
    model: z.int().describe("Its index in `models`."),
    hash: hashSchema,
    nullifier: hashSchema,
    path: z.array(z.int()).describe("Indexes in `nodes`, for `batch.path`."),
    witnessPath: z.array(z.int()).optional().describe("The same for `witnesses.path`."),
  })
  .describe("Only with `packed`. It is its model, with these fields in place of the model's.");

export const packedBundlesSchema = z.object({
  items: z.array(z.union([...bundleItemSchema.options, packedItemSchema])),
  models: z.array(foundItemSchema).optional(),
  nodes: z.array(hashSchema).optional(),
});

export type FoundItem = z.infer<typeof foundItemSchema>;
export type PackedItem = z.infer<typeof packedItemSchema>;
export type PackedBundles = z.infer<typeof packedBundlesSchema>;
export type HashVerdict = z.infer<typeof hashVerdictSchema>;
export type BundleItem = z.infer<typeof bundleItemSchema>;
