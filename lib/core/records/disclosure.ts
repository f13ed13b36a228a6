import { z } from "zod";
import { isSealstoneError, SealstoneError } from "../errors";
import { toBase64 } from "../text/base64";
import { isNotJson, parseStrictJson } from "../text/strict-json";
import { isRecordId } from "../values/proof-reference";
import { hashInput } from "../values/schemas";

const DISCLOSURE_PATH = "/disclosure";

export const valueSchema = z.union([z.string(), z.number(), z.boolean()], {
  error: "A value is a text, a number, true or false.",
});

const upTo256 = <T>(item: z.ZodType<T>): z.ZodType<T[]> => z.array(z.unknown()).max(256).pipe(z.array(item));
const head = { schemaId: z.string().max(64), expiresAt: z.iso.datetime().nullable() };
const recordId = z.string().refine(isRecordId, "It is not a record's id.");

/** Some fields of a record, with just enough of its tree to prove them. */
export const disclosedSchema = z.object({
  ...head,
  size: z.int().min(1).max(256),
  fields: upTo256(
    z.object({ index: z.int().nonnegative(), name: z.string(), value: valueSchema, salt: z.string() }),
  ),
  hidden: upTo256(hashInput),
});

/** Every field of a record, and the seed of its salts. Whoever has it can disclose any field, but not revoke. */
export const fullDisclosureSchema = z.object({
  format: z.literal("sealstone-disclosure"),
  version: z.literal(1),
  id: recordId,
  ...head,
  seed: z.string().regex(/^[0-9a-f]{64}$/),
  slots: upTo256(z.tuple([z.string().nullable(), valueSchema.nullable()])).describe(
    "Each input's name and value.",
  ),
});

const linkedSchema = z.union([fullDisclosureSchema, z.object({ id: recordId, record: disclosedSchema })]);

export type Disclosed = z.infer<typeof disclosedSchema>;
export type FullDisclosure = z.infer<typeof fullDisclosureSchema>;
export type Linked = z.infer<typeof linkedSchema>;

/** Spelled out, because an import makes many, and spreading an object costs as much as hashing it. */
export function fullDisclosure(
  id: string,
  { schemaId, expiresAt, seed, slots }: Omit<FullDisclosure, "format" | "version" | "id">,
): FullDisclosure {
  return { format: "sealstone-disclosure", version: 1, id, schemaId, expiresAt, seed, slots };
}

/** The values go after the #, which a browser never sends to a server. */
export function disclosureLink(site: string, linked: Linked): string {
  return `${site}${DISCLOSURE_PATH}#${toBase64Url(JSON.stringify(linked))}`;
}

function toBase64Url(text: string): string {
  // Node's own is many times faster. Naming it bare would make the bundler add it to pages.
  const native = (globalThis as { Buffer?: typeof Buffer }).Buffer;
  if (native?.isEncoding("base64url")) return native.from(text).toString("base64url");
  return toBase64(new TextEncoder().encode(text))
    .replaceAll("+", "-")
    .replaceAll("/", "_")
    .replace(/=+$/, "");
}

/** Reads a disclosure's link, what follows its #, or the JSON of its file. */
export function parseDisclosure(text: string): Linked {
  try {
    const json = text.trim().startsWith("{") ? text.trim() : decodeFragment(text);
    const given = parseStrictJson(json, "The disclosure") as Parts;
    // The answer that created a record holds its disclosure.
    const inner = given.disclosure ?? given;
    assertOneReading(given);
    assertOneReading(inner);
    return linkedSchema.parse(inner);
  } catch (cause) {
    if (isSealstoneError(cause) && !isNotJson(cause)) throw cause;
    const message =
      "This is not a whole disclosure. If it is a link, it may have been cut short: ask for it again.";
    throw new SealstoneError("InvalidInput", message, { cause });
  }
}

interface Parts {
  disclosure?: Parts;
  slots?: unknown;
  record?: unknown;
}

/** Only one of these is checked, and whoever opens the file could read another. */
function assertOneReading(parts: Parts): void {
  const [one, other] = (["disclosure", "slots", "record"] as const).filter(
    (name) => parts[name] !== undefined,
  );
  if (other)
    throw new SealstoneError(
      "InvalidInput",
      `The disclosure has both "${one}" and "${other}", so it can be read in two ways.`,
    );
}

function decodeFragment(link: string): string {
  const base64 = link
    .slice(link.indexOf("#") + 1)
    .replaceAll("-", "+")
    .replaceAll("_", "/");
  return new TextDecoder("utf-8", { fatal: true }).decode(
    Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0)),
  );
}
