import canonicalize from "canonicalize";
import { sha256, stringToBytes } from "viem";
import type { Hex } from "./hash";

/** RFC 8785: the one spelling of a JSON value, so that its hash is the same everywhere. */
export function canonicalJson(value: unknown): string {
  return canonicalize(value) as string;
}

export function canonicalHash(value: unknown): Hex {
  return sha256(stringToBytes(canonicalJson(value)));
}
