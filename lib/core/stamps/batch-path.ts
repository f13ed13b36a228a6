import { concat, keccak256, pad } from "viem";
import type { Hex } from "../values/hash";
import type { Leaf } from "./stamp-hashing";

export type LeafKind = "stamp" | "record";

/**
 * The keccak256 of "sealstone.stamp" and of "sealstone.record". A leaf is the hash of 32 bytes and a node that of
 * 64, so nobody can make either equal a mark.
 */
export const BATCH_MARKS: Record<LeafKind, Hex> = {
  stamp: "0x534e568534cededd68f9316bfc0f0bb7c034a2dcb42033568c0f5a6097eb86fe",
  record: "0xbc3ff6c96026fa9c66f51e82ea6f5aa666b043260864f17b622b2e7dd514d14a",
};

/** Whether the path has this kind's mark in its place, just below the root. */
export function isMarkedAs(kind: LeafKind, path: Hex[]): boolean {
  return path.at(-2) === BATCH_MARKS[kind];
}

/** Where a leaf and its path lead. Hashes are in lower case. */
export function rootOfPath({ hash, issuer, nullifier }: Leaf, path: Hex[]): Hex {
  return path.reduce(
    (node, sibling) => keccak256(concat(node < sibling ? [node, sibling] : [sibling, node])),
    keccak256(keccak256(concat([hash, pad(issuer), nullifier]))),
  );
}
