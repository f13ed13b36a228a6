import { createTestClient, http, publicActions } from "viem";
import { expect, onTestFinished, test } from "vitest";
import { buildInclusion } from "@/lib/chain/inclusion/build";
import { readInclusion } from "@/lib/chain/inclusion/read";
import { startScratchChain } from "@/scripts/contracts/scratch-chain";
import { randomHash } from "../support/actor";

test.each([
  [
    "Ethereum's newest fork",
    [],
    [{ gasPrice: "0xffffffff" }, { type: "0x1", gasPrice: "0xffffffff", accessList: [] }, {}],
  ],
  ["London", ["--hardfork", "london"], [{}]],
  [
    "the OP Stack, after a deposit",
    ["--optimism"],
    [{ type: "0x7e", sourceHash: randomHash(), mint: "0x1", isSystemTx: false }, {}],
  ],
])("a block that anvil mines as %s gives a proof under its own hash", async (_, flags, kinds) => {
  const { url, stop } = await startScratchChain("--no-mining", ...flags);
  onTestFinished(stop);
  const client = createTestClient({ mode: "anvil", transport: http(url) }).extend(publicActions);
  const accounts = await client.request({ method: "eth_accounts" });
  for (const [at, kind] of kinds.entries())
    await client.request({
      method: "eth_sendTransaction",
      params: [{ from: accounts[at], to: accounts[9], gas: "0x10000", ...kind }],
    });
  await client.mine({ blocks: 1 });

  const { hash, transactions } = await client.getBlock({ blockNumber: 1n });
  expect(transactions).toHaveLength(kinds.length);
  for (const transaction of transactions)
    expect(await readInclusion(await buildInclusion(client, 1, transaction))).toMatchObject({
      blockHash: hash,
    });
});
