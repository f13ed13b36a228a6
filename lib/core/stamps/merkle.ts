import { forEachPaced } from "../timing/pace";

export const NODE_BYTES = 32;

/** OpenZeppelin's standard tree: a heap with the root first, and the sorted leaves last, in reverse. */
export interface MerkleTree {
  nodes: Uint8Array;
  /** For each leaf, in the order given, the index of its node. */
  positions: number[];
}

export async function buildTree(
  count: number,
  leafAt: (index: number) => Uint8Array,
  keccak: (bytes: Uint8Array) => Uint8Array,
): Promise<MerkleTree> {
  const leaves = new Uint8Array(count * NODE_BYTES);
  // Sorting by first byte, then each bucket alone, leaves no step long enough to stall the process.
  const buckets = Array.from({ length: 256 }, (): number[] => []);
  await forEachPaced(count, (index) => {
    const leaf = leafAt(index);
    leaves.set(leaf, index * NODE_BYTES);
    buckets[leaf[0] as number]?.push(index);
  });

  const nodes = new Uint8Array((2 * count - 1) * NODE_BYTES);
  const positions = new Array<number>(count).fill(0);
  let position = 2 * count - 2;
  await forEachPaced(buckets.length, (bucket) => {
    for (const index of buckets[bucket]?.sort((a, b) => compareNodes(leaves, a, b)) ?? []) {
      nodes.set(nodeAt(leaves, index), position * NODE_BYTES);
      positions[index] = position--;
    }
  });

  const pair = new Uint8Array(2 * NODE_BYTES);
  await forEachPaced(count - 1, (step) => {
    const parent = count - 2 - step;
    const [left, right] = [2 * parent + 1, 2 * parent + 2];
    const ordered = compareNodes(nodes, left, right) <= 0;
    pair.set(nodeAt(nodes, ordered ? left : right));
    pair.set(nodeAt(nodes, ordered ? right : left), NODE_BYTES);
    nodes.set(keccak(pair), parent * NODE_BYTES);
  });
  return { nodes, positions };
}

/** The indexes of the nodes that prove the one at this position, from the leaf up. */
export function pathPositions(position: number): number[] {
  const siblings: number[] = [];
  for (let at = position; at > 0; at = (at - 1) >> 1) siblings.push(at % 2 === 1 ? at + 1 : at - 1);
  return siblings;
}

export function nodeAt(nodes: Uint8Array, position: number): Uint8Array {
  return nodes.subarray(position * NODE_BYTES, (position + 1) * NODE_BYTES);
}

function compareNodes(nodes: Uint8Array, a: number, b: number): number {
  for (let at = 0; at < NODE_BYTES; at++) {
    const difference = (nodes[a * NODE_BYTES + at] as number) - (nodes[b * NODE_BYTES + at] as number);
    if (difference !== 0) return difference;
  }
  return 0;
}
