import { readFileSync } from "node:fs";
import { StandardMerkleTree } from "@openzeppelin/merkle-tree";
import fc from "fast-check";
import { bytesToHex, encodeAbiParameters, hexToBytes, keccak256, parseAbiParameters } from "viem";
import { expect, test } from "vitest";
import { buildTree, nodeAt, pathPositions } from "./merkle";
import { createStampHasher } from "./stamp-hashing";

fc.configureGlobal({ seed: 2026, numRuns: 25 });

const hasher = await createStampHasher();
const hex = (bytes) =>
  fc.uint8Array({ minLength: bytes, maxLength: bytes }).map((value) => bytesToHex(value));
const types = ["bytes32", "address", "bytes32"];

test("the root is OpenZeppelin's, and its library accepts every path", async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(hex(32), hex(20), hex(32)), { minLength: 1, maxLength: 20, size: "max" }),
      async (rows) => {
        const leafAt = (index) =>
          hasher.leaf({ hash: rows[index][0], issuer: rows[index][1], nullifier: rows[index][2] });
        const { nodes, positions } = await buildTree(rows.length, leafAt, hasher.keccak);
        const node = (position) => bytesToHex(nodeAt(nodes, position));
        expect(node(0)).toBe(StandardMerkleTree.of(rows, types).root);
        rows.forEach((row, index) => {
          expect(
            StandardMerkleTree.verify(node(0), types, row, pathPositions(positions[index]).map(node)),
          ).toBe(true);
        });
      },
    ),
  );
});

test("a key and a nullifier are what the ABI encoding gives", () => {
  fc.assert(
    fc.property(
      hex(32),
      hex(20),
      fc.string({ unit: "binary", maxLength: 70, size: "max" }),
      (hash, issuer, secret) => {
        const key = keccak256(
          encodeAbiParameters(parseAbiParameters("bytes32, address, string"), [hash, issuer, secret]),
        );
        expect(hasher.key(hash, `0x${issuer.slice(2).toUpperCase()}`, secret)).toBe(key);
        expect(hasher.nullifier(key)).toBe(keccak256(key));
      },
    ),
    { numRuns: 200 },
  );
});

const vectors = process.env.SEALSTONE_VECTORS;

test.skipIf(!vectors)("the published standard tree comes out node for node", async () => {
  const { tree, values } = JSON.parse(readFileSync(`${vectors}/merkle/standard-v1.json`, "utf8"));
  const leafAt = (index) =>
    hasher.keccak(hasher.keccak(hexToBytes(encodeAbiParameters([{ type: "string" }], values[index].value))));
  const { nodes, positions } = await buildTree(values.length, leafAt, hasher.keccak);
  expect(tree.map((_, position) => bytesToHex(nodeAt(nodes, position)))).toEqual(tree);
  expect(positions).toEqual(values.map(({ treeIndex }) => treeIndex));
});
