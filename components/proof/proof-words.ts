import type { Proof } from "@/lib/core/proofs/proof";
import { formatTime } from "@/lib/core/text/format";

export function isAnonymous({ issuer }: Proof): boolean {
  return BigInt(issuer) === 0n;
}

export function whenOf({ existedAt }: Proof): string {
  return existedAt ? formatTime(existedAt) : "Not on the chain yet";
}

/** `Proof 17`. A stamp's id is too long to read out. */
export function nameOf({ kind, id }: Proof): string {
  return kind === "token" ? `Proof ${id}` : `${kind === "stamp" ? "Stamp" : "Record"} ${id.slice(0, 12)}…`;
}
