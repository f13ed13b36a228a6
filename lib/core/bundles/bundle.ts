import { z } from "zod";
import { SealstoneError } from "../errors";
import { disclosedSchema } from "../records/disclosure";
import { decodeText, encodingOf } from "../text/decode";
import { formatBytes } from "../text/format";
import { isNotJson, parseStrictJson } from "../text/strict-json";
import { isTokenId } from "../values/proof-reference";
import { addressInput, hashInput } from "../values/schemas";
import { attachedDisclosure, holdsOnlyDisclosure } from "./attached-disclosure";
import { isEncrypted, isPdf, pdfAttachments } from "./pdf-attachments";
import { jsonAmidText } from "./surrounded";
import { inclusionSchema, witnessesSchema } from "./witnesses";

export const BUNDLE_FORMAT = "sealstone-proof";
export const BUNDLE_VERSION = 1;
/** For a bundle, or the certificate that holds one. */
const MAX_BUNDLE_BYTES = 16 * 1024 ** 2;

const common = {
  format: z.literal(BUNDLE_FORMAT),
  version: z.literal(BUNDLE_VERSION),
  hash: hashInput,
  existedAt: z.iso.datetime({ offset: true }),
  chainId: z.int().positive(),
  contract: addressInput,
  transactionHash: hashInput,
  blockNumber: z.int().nonnegative(),
  witnesses: witnessesSchema.optional(),
  inclusion: inclusionSchema.optional(),
  /** Why there is no `inclusion`, on the site's word. */
  noInclusion: z.string().max(500).optional(),
};

const batchSchema = z.object({
  root: hashInput,
  issuer: addressInput,
  nullifier: hashInput,
  path: z.array(z.unknown()).max(32).pipe(z.array(hashInput)),
});

export const bundleSchema = z.discriminatedUnion("kind", [
  z.object({
    ...common,
    kind: z.literal("token"),
    tokenId: z
      .union([z.string(), z.int()])
      .transform(String)
      .refine(isTokenId, "It is not a token's number."),
  }),
  z.object({ ...common, kind: z.literal("stamp"), batch: batchSchema }),
  z.object({ ...common, kind: z.literal("record"), batch: batchSchema, record: disclosedSchema }),
]);

const KIND_FIELDS = ["tokenId", "batch", "record"];

export type Bundle = z.infer<typeof bundleSchema>;
export type TokenBundle = Extract<Bundle, { kind: "token" }>;
export type RecordBundle = Extract<Bundle, { kind: "record" }>;
export type BatchBundle = Exclude<Bundle, TokenBundle>;

export { bundleText } from "./bundle-text";

export function assertBundleSize(bytes: number): void {
  if (bytes <= MAX_BUNDLE_BYTES) return;
  throw new SealstoneError(
    "TooLarge",
    `A bundle or certificate has at most ${formatBytes(MAX_BUNDLE_BYTES)}, and this is larger.`,
  );
}

/** Reads a bundle's file, or the PDF certificate that it is attached to. What it claims is not checked here. */
export async function readBundle(bytes: Uint8Array): Promise<Bundle> {
  assertBundleSize(bytes.length);
  if (!isPdf(bytes)) return parseBundle(decodeText(bytes, "The bundle"));

  const [text, another] = new Set((await pdfAttachments(bytes)).flatMap(bundleTextIn));
  if (another)
    throw invalid("This PDF has more than one bundle attached. Save the one you mean, and give that.");
  if (text) return parseBundle(text);
  if (await attachedDisclosure(bytes)) throw holdsOnlyDisclosure();
  if (isEncrypted(bytes))
    throw invalid(
      "This PDF is encrypted, so a bundle in it cannot be read. Open it with its password and save the attached bundle, or use the certificate as it was downloaded.",
    );
  throw invalid(
    "This PDF has no bundle attached. Printing a certificate to PDF drops it: use the one that was downloaded.",
  );
}

/** An attachment counts if any reader could take it for a bundle, so that no spelling hides a second one. */
function bundleTextIn(attachment: Uint8Array): string[] {
  const unescaped = new TextDecoder(encodingOf(attachment))
    .decode(attachment)
    .replace(/\\u([0-9a-f]{4})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  return unescaped.includes(BUNDLE_FORMAT) ? [decodeText(attachment, "The attached bundle")] : [];
}

/** Takes JSON, as text or parsed. Only text can show a repeated key or a rounded number. */
export function parseBundle(input: unknown): Bundle {
  const value = (typeof input === "string" ? parseJson(input) : input) as Record<string, unknown> | null;
  if (value?.format !== BUNDLE_FORMAT)
    throw invalid(`This is not a bundle: its "format" is not "${BUNDLE_FORMAT}".`);
  if (typeof value.version === "number" && value.version > BUNDLE_VERSION) {
    throw invalid(
      `This bundle has format version ${value.version}, and this verifier reads up to ${BUNDLE_VERSION}. Get a newer verifier.`,
    );
  }
  const { data, error } = bundleSchema.safeParse(value);
  if (!data) {
    const [issue] = error.issues;
    throw invalid(`The bundle's "${issue?.path.join(".")}" is damaged. ${issue?.message}`);
  }
  // It would go unchecked, and whoever opens the file would take it for verified.
  const stray = KIND_FIELDS.find((name) => value[name] !== undefined && !(name in data));
  if (stray) throw invalid(`This is a ${data.kind}'s bundle, so it cannot have a "${stray}".`);
  return data;
}

function parseJson(text: string): unknown {
  try {
    return parseStrictJson(text.trim(), "The bundle");
  } catch (error) {
    if (!isNotJson(error)) throw error;
    return jsonAmidText(text, BUNDLE_FORMAT);
  }
}

function invalid(message: string): SealstoneError {
  return new SealstoneError("InvalidInput", message);
}
