import { createClient, custom } from "viem";
import { expect, test } from "vitest";
import { ZERO_HASH } from "@/lib/core/values/hash";
import { receiptOf } from "./receipt";

test("a receipt that comes after its block is found, although no other block follows", async () => {
  let asked = 0;
  const answers = {
    eth_blockNumber: () => "0x1",
    eth_getBlockByNumber: () => ({ number: "0x1", transactions: [] }),
    eth_getTransactionByHash: () => ({ hash: ZERO_HASH, blockNumber: "0x1", nonce: "0x0" }),
    eth_getTransactionReceipt: () => (++asked > 4 ? { status: "0x1", blockNumber: "0x1" } : null),
  };
  const transport = custom({ request: async ({ method }) => answers[method]() });
  const client = createClient({ transport, pollingInterval: 5 });
  expect((await receiptOf(client, ZERO_HASH, 10_000)).status).toBe("success");
});
