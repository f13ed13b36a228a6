import { randomBytes } from "node:crypto";
import fc from "fast-check";
import { bytesToHex, keccak256, sha256 } from "viem";
import { expect, test } from "vitest";
import { buildMarkedBatch, leafNumber } from "@/lib/core/stamps/marked-batch";
import { buildTree, nodeAt } from "@/lib/core/stamps/merkle";
import { topOfPath } from "@/lib/core/witnesses/witness-path";
import { buildWitnessTree, createWitnessHasher, siblingPositions } from "./tree";

const keccak = (bytes) => keccak256(bytes, "bytes");
const valueOf = (index, tag = 0) => sha256(Uint8Array.of(index, tag), "bytes");
const seeded = { seed: 18, numRuns: 40 };

test("the path of each stamp and token leads to the root, also beside erased stamps", async () => {
  const kinds = fc.array(fc.constantFrom("stamp", "token", "erased"), { minLength: 1, maxLength: 20 });
  const property = fc.asyncProperty(kinds, async (all) => {
    const hasher = await createWitnessHasher(randomBytes(32));
    const leaves = all.map(
      (kind, at) => ({ stamp: [valueOf(at), valueOf(at, 1)], token: [valueOf(at)] })[kind],
    );
    const nodes = await buildWitnessTree(all.length, (at) => leaves[at], hasher);
    leaves.forEach((leaf, at) => {
      if (!leaf) return;
      const siblings = siblingPositions(at, all.length).map((position) => nodeAt(nodes, position));
      const [hash, ...path] = [...leaf, hasher.blind(at), ...siblings].map((node) => bytesToHex(node));
      expect(topOfPath(hash, path)).toBe(bytesToHex(nodeAt(nodes, 0)));
    });
  });
  await fc.assert(property, seeded);
});

test("each leaf of a batch has a number of its own, with marks or from before them", async () => {
  const kinds = fc.array(fc.constantFrom("stamp", "record"), { minLength: 1, maxLength: 20 });
  const property = fc.asyncProperty(kinds, async (all) => {
    const count = all.length;
    const plain = { ...(await buildTree(count, valueOf, keccak)), stampCount: null };
    for (const { positions, stampCount } of [await buildMarkedBatch(all, valueOf, keccak), plain]) {
      const numbers = positions.map((position) => leafNumber(position, { count, stampCount }));
      expect(numbers.sort((a, b) => a - b)).toEqual([...all.keys()]);
    }
  });
  await fc.assert(property, seeded);
});
