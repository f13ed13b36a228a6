import { StandardMerkleTree } from "@openzeppelin/merkle-tree";
import fc from "fast-check";
import { bytesToHex, concat, keccak256, stringToBytes, zeroHash } from "viem";
import { expect, test } from "vitest";
import { isMarkedAs, rootOfPath } from "./batch-path";
import { batchPathPositions, buildMarkedBatch } from "./marked-batch";
import { buildTree, nodeAt } from "./merkle";
import { createStampHasher } from "./stamp-hashing";

fc.configureGlobal({ seed: 2026, numRuns: 40 });

const hasher = await createStampHasher();
const hex = (bytes) =>
  fc.uint8Array({ minLength: bytes, maxLength: bytes }).map((value) => bytesToHex(value));
const leaf = fc.record({
  kind: fc.constantFrom("stamp", "record"),
  hash: hex(32),
  issuer: hex(20),
  nullifier: hex(32),
});
const batches = fc.array(leaf, { minLength: 1, maxLength: 9 });
const types = ["bytes32", "address", "bytes32"];
const row = ({ hash, issuer, nullifier }) => [hash, issuer, nullifier];
const pair = (a, b) => keccak256(concat([a, b].sort()));
const pathIn = (nodes, ...place) => batchPathPositions(...place).map((at) => bytesToHex(nodeAt(nodes, at)));

function marked(leaves, kind) {
  const rows = leaves.filter((it) => it.kind === kind).map(row);
  const root = rows.length > 0 ? StandardMerkleTree.of(rows, types).root : zeroHash;
  return pair(root, keccak256(stringToBytes(`sealstone.${kind}`)));
}

test("each leaf's path has its own kind's mark, and is an ordinary path to a reader that knows no marks", async () => {
  const [one] = fc.sample(leaf, 1);
  await fc.assert(
    fc.asyncProperty(batches, async (leaves) => {
      const kinds = leaves.map(({ kind }) => kind);
      const built = await buildMarkedBatch(kinds, (at) => hasher.leaf(leaves[at]), hasher.keccak);
      const root = pair(marked(leaves, "stamp"), marked(leaves, "record"));
      expect(bytesToHex(nodeAt(built.nodes, 0))).toBe(root);
      leaves.forEach((it, at) => {
        const path = pathIn(built.nodes, built.positions[at], built.stampCount);
        expect(StandardMerkleTree.verify(root, types, row(it), path)).toBe(true);
        expect(rootOfPath(it, path)).toBe(root);
        expect(["stamp", "record"].filter((kind) => isMarkedAs(kind, path))).toEqual([it.kind]);
      });
    }),
    { examples: ["stamp", "record"].map((kind) => [[{ ...one, kind }]]) },
  );
});

test("a batch that was stored with no marks still gives its paths", async () => {
  await fc.assert(
    fc.asyncProperty(batches, async (leaves) => {
      const { nodes, positions } = await buildTree(
        leaves.length,
        (at) => hasher.leaf(leaves[at]),
        hasher.keccak,
      );
      const tree = StandardMerkleTree.of(leaves.map(row), types);
      leaves.forEach((it, at) => expect(tree.verify(row(it), pathIn(nodes, positions[at], null))).toBe(true));
    }),
  );
});
