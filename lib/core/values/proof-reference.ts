import { quote, SealstoneError } from "../errors";
import { type Hex, parseHash } from "./hash";

/** Token ids are stored as 64-bit integers, and the chain cannot count that far. */
export function isTokenId(id: string): boolean {
  return /^[1-9]\d{0,17}$/.test(id);
}

export function isStampId(id: string): boolean {
  return /^st_[0-9a-f]{32}$/.test(id);
}

export function isRecordId(id: string): boolean {
  return /^rec_[0-9a-f]{32}$/.test(id);
}

export function proofPath(id: string): string {
  return `/proof/${id}`;
}

export function managePath(id: string): string {
  return `${proofPath(id)}/manage`;
}

export type ProofReference =
  | { kind: "hash"; hash: Hex }
  /** `host` is the site of a pasted link. An id means something only on the site that made it. */
  | { kind: "id"; id: string; host?: string };

/** Reads what people paste to look a proof up: a hash, a line of `sha256sum`, a proof's id or its link. */
export function parseProofReference(input: string): ProofReference {
  const text = input.trim();
  const link = /^(?:(?:https?:\/\/)?([^\s/]+))?\/proof\/(\w+)(?:[/?#]\S*)?$/i.exec(text);
  const id = (link?.[2] ?? text.replace(/^#/, "")).toLowerCase();
  if (isTokenId(id) || isStampId(id) || isRecordId(id))
    return { kind: "id", id, host: link?.[1]?.toLowerCase() };

  const digits = /^(?:sha-?256[:=]\s*|\\)?((?:0x)?[0-9a-f]{20,})(?:\s|$)/i.exec(text)?.[1];
  if (digits) return { kind: "hash", hash: parseHash(digits) };
  throw new SealstoneError("InvalidInput", `${quote(text)} is not a SHA-256 hash, a proof's link or its id.`);
}
