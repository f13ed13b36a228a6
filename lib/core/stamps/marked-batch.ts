import { concatBytes, hexToBytes } from "viem";
import { BATCH_MARKS, type LeafKind } from "./batch-path";
import { buildTree, type MerkleTree, NODE_BYTES, nodeAt, pathPositions } from "./merkle";

/**
 * A leaf does not say whether it is a stamp or a record, so each kind has a tree of its own, and
 * `root = H(H(stampsRoot, STAMP_MARK), H(recordsRoot, RECORD_MARK))`.
 *
 * `nodes` holds the root, the two marked roots, the two marks, the stamps' tree and the records' tree, in that order.
 */
export interface MarkedBatch extends MerkleTree {
  stampCount: number;
}

const TOP = { stamp: { marked: 1, mark: 3 }, record: { marked: 2, mark: 4 }, nodes: 5 };
/** Stands for the root of a kind that has no leaf. No leaf or path leads to it. */
const EMPTY_ROOT = new Uint8Array(NODE_BYTES);

export async function buildMarkedBatch(
  kinds: LeafKind[],
  leafAt: (index: number) => Uint8Array,
  keccak: (bytes: Uint8Array) => Uint8Array,
): Promise<MarkedBatch> {
  const members = { stamp: [] as number[], record: [] as number[] };
  kinds.forEach((kind, index) => members[kind].push(index));
  const stampCount = members.stamp.length;
  const nodes = new Uint8Array((recordsStart(stampCount) + sizeOf(members.record.length)) * NODE_BYTES);
  const positions = new Array<number>(kinds.length).fill(0);
  const put = (position: number, bytes: Uint8Array): void => nodes.set(bytes, position * NODE_BYTES);
  function pairHash(a: Uint8Array, b: Uint8Array): Uint8Array {
    const differs = a.findIndex((byte, at) => byte !== b[at]);
    return keccak(concatBytes((a[differs] ?? 0) <= (b[differs] ?? 0) ? [a, b] : [b, a]));
  }

  for (const kind of ["stamp", "record"] as const) {
    const [indexes, start] = [members[kind], kind === "stamp" ? TOP.nodes : recordsStart(stampCount)];
    if (indexes.length > 0) {
      const tree = await buildTree(indexes.length, (at) => leafAt(indexes[at] as number), keccak);
      put(start, tree.nodes);
      tree.positions.forEach((position, at) => (positions[indexes[at] as number] = start + position));
    }
    const mark = hexToBytes(BATCH_MARKS[kind]);
    put(TOP[kind].mark, mark);
    put(TOP[kind].marked, pairHash(indexes.length > 0 ? nodeAt(nodes, start) : EMPTY_ROOT, mark));
  }
  put(0, pairHash(nodeAt(nodes, TOP.stamp.marked), nodeAt(nodes, TOP.record.marked)));
  return { nodes, positions, stampCount };
}

/** The indexes of the nodes that prove the leaf at this position. A batch from before the marks has no `stampCount`. */
export function batchPathPositions(position: number, stampCount: number | null): number[] {
  if (stampCount === null) return pathPositions(position);
  const [start, own, other] =
    position < recordsStart(stampCount)
      ? [TOP.nodes, TOP.stamp, TOP.record]
      : [recordsStart(stampCount), TOP.record, TOP.stamp];
  return [...pathPositions(position - start).map((sibling) => start + sibling), own.mark, other.marked];
}

/** Counts a batch's leaves from 0, the stamps before the records, by their positions among its nodes. */
export function leafNumber(position: number, batch: { count: number; stampCount: number | null }): number {
  const { count, stampCount } = batch;
  if (stampCount === null) return position - (count - 1);
  if (position < recordsStart(stampCount)) return position - TOP.nodes - (stampCount - 1);
  return stampCount + position - recordsStart(stampCount) - (count - stampCount - 1);
}

const sizeOf = (leaves: number): number => Math.max(0, 2 * leaves - 1);
const recordsStart = (stampCount: number): number => TOP.nodes + sizeOf(stampCount);
