import { createPublicClient, custom, encodeEventTopics, parseAbiItem, toHex } from "viem";
import { expect, test } from "vitest";
import { FIRST_SEARCH_SPAN, look } from "./watch";

const event = parseAbiItem("event Done(uint256 indexed id)");
const [contract, impostor, account] = ["aa", "bb", "cc"].map((byte) => `0x${byte.repeat(20)}`);
const [ownHash, otherHash] = ["11", "22"].map((byte) => `0x${byte.repeat(32)}`);

function logOf(address, id) {
  const topics = encodeEventTopics({ abi: [event], args: { id } });
  return { address, topics, data: "0x", transactionHash: otherHash };
}

function watchOf(changes = {}) {
  const expected = { address: contract, event, args: { id: 7n } };
  const search = { searchFrom: 1n, searchSpan: FIRST_SEARCH_SPAN };
  return {
    hash: ownHash,
    account,
    isContract: false,
    expected,
    lastSeenAt: Date.now(),
    ...search,
    ...changes,
  };
}

function clientOf(answers) {
  const request = async ({ method, params = [] }) => answers[method]?.(...params) ?? null;
  return createPublicClient({ transport: custom({ request }, { retryCount: 0 }) });
}

test.each([
  ["the expected event", "0x1", [logOf(contract, 7n)], "confirmed"],
  ["the event of another id", "0x1", [logOf(contract, 8n)], "cancelled"],
  ["the same event from another contract", "0x1", [logOf(impostor, 7n)], "cancelled"],
  ["a bad status", "0x0", [], "reverted"],
])("a receipt with %s", async (_, status, logs, outcome) => {
  const client = clientOf({ eth_getTransactionReceipt: () => ({ status, logs }) });
  expect((await look(client, watchOf())).status).toBe(outcome);
});

test("a Safe's execution is found hours later, through a provider that refuses wide ranges", async () => {
  const logs = [logOf(contract, 7n)];
  const client = clientOf({
    eth_blockNumber: () => toHex(5_000),
    eth_getTransactionReceipt: (hash) => (hash === otherHash ? { status: "0x1", logs } : null),
    eth_getLogs({ fromBlock, toBlock }) {
      if (toBlock - fromBlock >= 100) throw new Error("Too wide for your plan");
      return Number(fromBlock) <= 4_321 && Number(toBlock) >= 4_321 ? logs : [];
    },
  });
  const watch = watchOf({ isContract: true });
  const outcomes = [];
  while (outcomes.length < 6)
    outcomes.push(
      await look(client, watch).then(
        ({ status }) => status,
        () => "refused",
      ),
    );
  expect(outcomes).toEqual([...Array(5).fill("refused"), "confirmed"]);
});

test("a spent nonce is no cancellation while the logs cannot be read", async () => {
  const client = clientOf({
    eth_blockNumber: () => "0x5",
    eth_getTransactionCount: () => "0x1",
    eth_getLogs: () => Promise.reject(new Error("Down")),
  });
  await expect(look(client, watchOf({ nonce: 0 }))).rejects.toThrow("Down");
});
