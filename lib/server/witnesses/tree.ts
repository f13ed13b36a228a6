import { createSHA256 } from "hash-wasm";
import { NODE_BYTES, nodeAt, pathPositions } from "@/lib/core/stamps/merkle";
import { forEachPaced } from "@/lib/core/timing/pace";

/** A hash, and for a stamp its keccak leaf. */
export type WitnessLeaf = [hash: Uint8Array, keccakLeaf?: Uint8Array];

export interface WitnessHasher {
  pair: (one: Uint8Array, other: Uint8Array) => Uint8Array;
  /**
   * A secret that only this leaf's path shows. The keccak leaf alone would not do as a salt: a neighbour's
   * bundle holds it, and with it the neighbour could try guesses at the hash.
   */
  blind: (index: number) => Uint8Array;
}

export async function createWitnessHasher(seed: Uint8Array): Promise<WitnessHasher> {
  const sha256 = await createSHA256();
  const joined = Buffer.alloc(2 * NODE_BYTES);
  const numbered = Buffer.concat([seed, Buffer.alloc(4)]);
  return {
    pair(one, other) {
      const ordered = Buffer.compare(one, other) <= 0;
      joined.set(ordered ? one : other);
      joined.set(ordered ? other : one, NODE_BYTES);
      return sha256.init().update(joined).digest("binary");
    },
    blind(index) {
      numbered.writeUInt32BE(index, seed.length);
      return sha256.init().update(numbered).digest("binary");
    },
  };
}

/** A heap with the root first and the leaves last, in their order. An erased stamp leaves only its blind. */
export async function buildWitnessTree(
  count: number,
  leafAt: (index: number) => WitnessLeaf | undefined,
  { pair, blind }: WitnessHasher,
): Promise<Uint8Array> {
  const nodes = new Uint8Array((2 * count - 1) * NODE_BYTES);
  await forEachPaced(count, (index) => {
    const [hash = new Uint8Array(NODE_BYTES), keccakLeaf] = leafAt(index) ?? [];
    nodes.set(
      pair(keccakLeaf ? pair(hash, keccakLeaf) : hash, blind(index)),
      (count - 1 + index) * NODE_BYTES,
    );
  });
  await forEachPaced(count - 1, (step) => {
    const parent = count - 2 - step;
    nodes.set(pair(nodeAt(nodes, 2 * parent + 1), nodeAt(nodes, 2 * parent + 2)), parent * NODE_BYTES);
  });
  return nodes;
}

/** The indexes of the nodes that lead from a blinded leaf to the root. */
export function siblingPositions(index: number, count: number): number[] {
  return pathPositions(count - 1 + index);
}
