// Batches are built here from docs/formats.md and OpenZeppelin's library, and share no code with the server's.
import { StandardMerkleTree } from "@openzeppelin/merkle-tree";
import { concat, encodeAbiParameters, keccak256, parseAbiParameters, sha256, toBytes, zeroHash } from "viem";
import { anchorAbi } from "@/lib/chain/generated/abis";
import type { BatchBundle } from "@/lib/core/bundles/bundle";
import type { Hex } from "@/lib/core/values/hash";
import { cast, type Node, transact } from "./chain";

export type StampBundle = Extract<BatchBundle, { kind: "stamp" }>;
type Kind = "stamp" | "record";

export interface Leaf {
  kind: Kind;
  hash: Hex;
  issuer: Hex;
}

export interface Tree {
  root: Hex;
  pathOf: (leaf: Leaf) => Hex[];
}

export const hashOf = (text: string): Hex => sha256(toBytes(text));
export const markOf = (kind: Kind): Hex => keccak256(toBytes(`sealstone.${kind}`));
export const pair = (a: Hex, b: Hex): Hex => keccak256(concat([a, b].sort()));

export function keyOf({ hash, issuer, kind }: Leaf): Hex {
  return keccak256(
    encodeAbiParameters(parseAbiParameters("bytes32, address, string"), [hash, issuer, `${kind} secret`]),
  );
}

const rowOf = (leaf: Leaf): Hex[] => [leaf.hash, leaf.issuer, keccak256(keyOf(leaf))];

/** As batches were before the marks. */
export function plainTree(leaves: Leaf[]): Tree {
  if (leaves.length === 0) return { root: zeroHash, pathOf: () => [] };
  const tree = StandardMerkleTree.of(leaves.map(rowOf), ["bytes32", "address", "bytes32"]);
  return { root: tree.root as Hex, pathOf: (leaf) => tree.getProof(rowOf(leaf)) as Hex[] };
}

function markedTree(leaves: Leaf[]): Tree {
  const of = (kind: Kind): Tree => plainTree(leaves.filter((leaf) => leaf.kind === kind));
  const trees = { stamp: of("stamp"), record: of("record") };
  const marked = (kind: Kind): Hex => pair(trees[kind].root, markOf(kind));
  return {
    root: pair(marked("stamp"), marked("record")),
    pathOf: (leaf) => [
      ...trees[leaf.kind].pathOf(leaf),
      markOf(leaf.kind),
      marked(leaf.kind === "stamp" ? "record" : "stamp"),
    ],
  };
}

/** Anchors the leaves, and gives each one's bundle, called a stamp whatever it is. */
export async function anchor<Name extends string>(
  node: Node,
  contract: Hex,
  named: Record<Name, Leaf>,
  build = markedTree,
): Promise<Record<Name, StampBundle>> {
  const leaves = Object.entries<Leaf>(named);
  const { root, pathOf } = build(leaves.map(([, leaf]) => leaf));
  const call = {
    address: contract,
    abi: anchorAbi,
    functionName: "anchorBatch",
    args: [root, leaves.length],
  };
  const place = await transact(node, cast.admin, call);
  const bundleOf = (leaf: Leaf): StampBundle => ({
    ...{ format: "sealstone-proof", version: 1, kind: "stamp", hash: leaf.hash, contract, ...place },
    batch: { root, issuer: leaf.issuer, nullifier: keccak256(keyOf(leaf)), path: pathOf(leaf) },
  });
  return Object.fromEntries(leaves.map(([name, leaf]) => [name, bundleOf(leaf)])) as Record<
    Name,
    StampBundle
  >;
}

/** Anonymous stamps of these hashes, in one batch and in order. */
export async function stampAll(node: Node, contract: Hex, hashes: Hex[]): Promise<StampBundle[]> {
  const issuer: Hex = `0x${"0".repeat(40)}`;
  const leaves = Object.fromEntries(
    hashes.map((hash): [string, Leaf] => [hash, { kind: "stamp", hash, issuer }]),
  );
  const bundles = await anchor(node, contract, leaves);
  return hashes.map((hash) => bundles[hash] as StampBundle);
}
