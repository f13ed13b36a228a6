import { concat, sha256 } from "viem";
import type { Hex } from "../values/hash";

/** Where a path leads: each step is the SHA-256 of two values, the smaller first. Both are in lower case. */
export function topOfPath(hash: Hex, path: Hex[]): Hex {
  return path.reduce(pairHash, hash);
}

export function pairHash(one: Hex, other: Hex): Hex {
  return sha256(concat(one <= other ? [one, other] : [other, one]));
}
