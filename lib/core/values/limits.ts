import { SealstoneError } from "../errors";

/** What the contracts accept, in bytes of UTF-8. */
export const textLimits = { title: 256, description: 2048, uri: 8192, reason: 1024 } as const;

/** How many proofs of one file an answer lists. */
export const MAX_LISTED = 100;
export const STAMPS_PER_REQUEST = 10_000;
export const HASHES_PER_VERIFICATION = 10_000;
export const BUNDLES_PER_REQUEST = 500;
export const OUTCOMES_PER_REQUEST = 100;
export const RECORDS_PER_REQUEST = 1_000;
export const UPLOAD_CHUNK_BYTES = 8 * 1024 ** 2;
export const PROOFS_PER_TRANSACTION = 100;

export function byteLength(text: string): number {
  return new TextEncoder().encode(text).length;
}

/** Why the contracts would refuse a text, if they would. */
export function textProblem(field: keyof typeof textLimits, text: string): string | undefined {
  const bytes = byteLength(text);
  if (bytes <= textLimits[field]) return undefined;
  return `The ${field === "uri" ? "URI" : field} takes ${bytes} bytes, and the limit is ${textLimits[field]}. Shorten it.`;
}

export function assertTextFits(field: keyof typeof textLimits, text: string): void {
  const problem = textProblem(field, text);
  if (problem) throw new SealstoneError("InvalidInput", problem);
}

/** A file's name as its default title: where it is too long, cut between characters as people see them, such as emoji. */
export function titleFromName(name: string): string {
  const { read } = new TextEncoder().encodeInto(name, new Uint8Array(textLimits.title));
  // Firefox has had a segmenter only since version 125.
  const cutOne =
    read < name.length && Intl.Segmenter ? new Intl.Segmenter().segment(name).containing(read) : undefined;
  return name.slice(0, cutOne?.index || read);
}

/** Of each kind: authorities and calendars. */
export const MAX_WITNESSES = 10;
