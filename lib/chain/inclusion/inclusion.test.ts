import { MerklePatriciaTrie } from "@ethereumjs/mpt";
import fc from "fast-check";
import { bytesToHex, concat, createClient, custom, hexToBytes, keccak256, numberToHex, toRlp } from "viem";
import { expect, test } from "vitest";
import { buildInclusion } from "./build";
import { headerEncodings } from "./encode";
import { readInclusion } from "./read";

const word = (value) => numberToHex(value, { size: 32 });
const logsBloom = `0x${"00".repeat(256)}`;
const address = `0x${"ab".repeat(20)}`;

/** A node with one block. Each receipt is given as JSON-RPC shows it, and by the bytes around its usual fields. */
async function nodeWith(kinds, changes = {}) {
  const trie = new MerklePatriciaTrie();
  const receipts = [];
  for (const [at, [shown, prefix, more = []]] of kinds.entries()) {
    const log = { address, topics: [word(at)], data: "0x" };
    receipts.push({
      transactionHash: word(at),
      status: "0x1",
      cumulativeGasUsed: "0x5208",
      logsBloom,
      logs: [log],
      ...shown,
    });
    if (prefix === undefined) continue;
    const body = toRlp(["0x01", "0x5208", logsBloom, [[address, log.topics, "0x"]], ...more]);
    await trie.put(
      toRlp(at === 0 ? "0x" : numberToHex(at, { size: 1 }), "bytes"),
      hexToBytes(concat([prefix, body])),
    );
  }
  const block = {
    ...{
      parentHash: word(1),
      sha3Uncles: word(2),
      miner: address,
      stateRoot: word(3),
      transactionsRoot: word(4),
    },
    ...{
      receiptsRoot: bytesToHex(trie.root()),
      logsBloom,
      difficulty: "0x1",
      number: "0x7",
      gasLimit: "0x100",
      gasUsed: "0x0",
    },
    ...{
      timestamp: "0x6000",
      extraData: "0x",
      mixHash: word(5),
      nonce: "0x0000000000000001",
      baseFeePerGas: "0x7",
    },
    transactions: receipts.map(({ transactionHash }) => transactionHash),
  };
  const answers = {
    eth_getBlockByNumber: () => ({ ...block, hash: keccak256(headerEncodings(block)[0]), ...changes }),
    eth_getTransactionReceipt: ([hash]) => receipts[Number(hash)],
  };
  return createClient({
    transport: custom({ request: async ({ method, params }) => answers[method](params) }, { retryCount: 0 }),
  });
}

const ordinary = [{ type: "0x2" }, "0x02"];

test.each([
  [
    "Ethereum",
    [
      [{ type: "0x0" }, "0x"],
      [{}, "0x"],
      [{ type: "0x1" }, "0x01"],
      [{ type: "0x3" }, "0x03"],
      [{ type: "0x4" }, "0x04"],
      ordinary,
    ],
  ],
  [
    "the OP Stack",
    [[{ type: "0x7e", depositNonce: "0x0", depositReceiptVersion: "0x1" }, "0x7e", ["0x", "0x01"]], ordinary],
  ],
  ["the OP Stack before Canyon", [[{ type: "0x7e", depositNonce: "0x9" }, "0x7e"], ordinary]],
  [
    "Arbitrum",
    [
      ...["0x6a", "0x64", "0x65", "0x66", "0x68", "0x69"].map((type) => [
        { type, gasUsedForL1: "0x9" },
        type,
      ]),
      [{ type: "0x78" }, "0x"],
    ],
  ],
  ["Polygon", [ordinary, ordinary, [{ type: "0x7f" }, "0x7f"]]],
  ["Polygon before Madhugiri", [ordinary, ordinary, [{ type: "0x0" }]]],
  ["a busy block", Array(140).fill(ordinary)],
])("a receipt among those of %s is proved", async (_, kinds) => {
  const at = kinds.findLastIndex(([, prefix]) => prefix !== undefined);
  const inclusion = await buildInclusion(await nodeWith(kinds), 7, word(at));
  expect(await readInclusion(inclusion)).toMatchObject({
    blockNumber: 7n,
    timestamp: 0x6000n,
    logs: [{ address, topics: [word(at)] }],
  });
});

test("what does not hash to the node's block is left out, with the cause", async () => {
  const odd = [{ type: "0x50" }, "0x50", ["0x01"]];
  await expect(buildInclusion(await nodeWith([odd, ordinary]), 7, word(1))).rejects.toThrow(
    "receipts have a form",
  );
  await expect(buildInclusion(await nodeWith([ordinary], { hash: word(9) }), 7, word(0))).rejects.toThrow(
    "headers have a form",
  );
});

test("no change of a byte proves another receipt under the same block hash", async () => {
  const inclusion = await buildInclusion(await nodeWith(Array(20).fill(ordinary)), 7, word(5));
  const { blockHash } = await readInclusion(inclusion);
  const property = fc.asyncProperty(
    fc.nat(),
    fc.nat(),
    fc.integer({ min: 1, max: 255 }),
    async (part, at, flip) => {
      const parts = [inclusion.header, ...inclusion.receiptProof].map((text) => Buffer.from(text, "base64"));
      const bytes = parts[part % parts.length];
      bytes[at % bytes.length] ^= flip;
      const [header, ...receiptProof] = parts.map((changed) => changed.toString("base64"));
      expect((await readInclusion({ ...inclusion, header, receiptProof }))?.blockHash).not.toBe(blockHash);
    },
  );
  await fc.assert(property, { seed: 18, numRuns: 150 });
});
