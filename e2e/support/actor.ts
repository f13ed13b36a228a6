import { createHash, randomUUID } from "node:crypto";
import { createTestClient, http, publicActions, walletActions } from "viem";
import { privateKeyToAccount } from "viem/accounts";
import { anvilKey } from "@/lib/chain/anvil-accounts";
import { registryAbi, routerAbi } from "@/lib/chain/generated/abis";
import { mintedTokens, planMint } from "@/lib/chain/mint";
import { nextMintCall } from "@/lib/chain/mint-gas";
import { chainOf } from "@/lib/chain/networks";
import { receiptOf } from "@/lib/chain/receipt";

export const sha256 = (bytes) => `0x${createHash("sha256").update(bytes).digest("hex")}`;
export const randomHash = () => sha256(randomUUID());

/** One of anvil's accounts, or a private key, acting straight on the contracts of a stack with this `/config`. */
export function actor(config, index) {
  const account = privateKeyToAccount(typeof index === "number" ? anvilKey(index) : index);
  const client = createTestClient({
    account,
    chain: chainOf(config),
    mode: "anvil",
    transport: http(),
    pollingInterval: 25,
  })
    .extend(publicActions)
    .extend(walletActions)
    .extend((base) => ({ waitForTransactionReceipt: ({ hash }) => receiptOf(base, hash) }));

  async function send(request) {
    const receipt = await client.waitForTransactionReceipt({ hash: await client.writeContract(request) });
    if (receipt.status !== "success") throw new Error(`${request.functionName} reverted`);
    return receipt;
  }

  async function mintMany(items, to = account.address) {
    const whole = items.map((item) => ({ hash: randomHash(), title: "test.pdf", publish: false, ...item }));
    const tokens = [];
    const plan = planMint(whole, to, config);
    while (tokens.length < whole.length) {
      const { request } = await nextMintCall(client, account.address, plan, tokens.length);
      const receipt = await send(request);
      tokens.push(
        ...mintedTokens(receipt.logs, config.contracts.registry).map((token) => ({ ...token, receipt })),
      );
    }
    return tokens;
  }

  const writer =
    (address, abi) =>
    (functionName, args = [], value = 0n) =>
      send({ address, abi, functionName, args, value });
  return {
    address: account.address,
    account,
    client,
    mintMany,
    mint: async (item = {}, to = account.address) => (await mintMany([item], to))[0],
    registry: writer(config.contracts.registry, registryAbi),
    router: writer(config.contracts.router, routerAbi),
  };
}
