import { createWalletClient, type Hex, http, keccak256, parseAbi, publicActions, toHex } from "viem";
import { privateKeyToAccount, privateKeyToAddress } from "viem/accounts";
import { foundry } from "viem/chains";
import { deployContracts } from "@/lib/chain/deploy";
import { ACCOUNT_INDEX, anvilKey } from "./accounts";

const abi = parseAbi([
  "function hasRole(bytes32 role, address account) view returns (bool)",
  "function grantRole(bytes32 role, address account)",
]);

/** Deploys what is missing on an anvil chain, gives the service's keys their roles, and returns the settings. */
export async function setUpContracts(
  rpcUrl: string,
  keys: { oracle: Hex; anchor: Hex },
): Promise<Record<string, string>> {
  const account = privateKeyToAccount(anvilKey(ACCOUNT_INDEX.admin));
  const client = createWalletClient({
    account,
    chain: foundry,
    transport: http(rpcUrl),
    pollingInterval: 50,
  }).extend(publicActions);
  const { registry, router, anchor } = await deployContracts(client, { admin: account.address });

  for (const [role, key] of [
    ["ORACLE_ROLE", keys.oracle],
    ["ANCHOR_ROLE", keys.anchor],
  ] as const) {
    const call = { address: registry, abi, args: [keccak256(toHex(role)), privateKeyToAddress(key)] } as const;
    if (await client.readContract({ ...call, functionName: "hasRole" })) continue;
    const hash = await client.writeContract({ ...call, functionName: "grantRole" });
    await client.waitForTransactionReceipt({ hash });
  }
  return { REGISTRY_ADDRESS: registry, ROUTER_ADDRESS: router, ANCHOR_ADDRESS: anchor, START_BLOCK: "0" };
}
