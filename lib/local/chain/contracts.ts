import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createWalletClient, type Hex, publicActions } from "viem";
import { privateKeyToAccount, privateKeyToAddress } from "viem/accounts";
import { foundry } from "viem/chains";
import { deployContracts, type DeploymentAddresses } from "@/lib/chain/deploy";
import { registryAbi } from "@/lib/chain/generated/abis";
import { receiptOf } from "@/lib/chain/receipt";
import { supplyLocalDeployer } from "@/lib/chain/local-deployer";
import { roleIds } from "@/lib/chain/roles";
import { rpcTransport } from "@/lib/chain/rpc";
import { writeAtomically } from "@/lib/local/files";
import { ACCOUNT_INDEX, anvilKey } from "@/lib/chain/anvil-accounts";

/** Deploys what is missing on an anvil chain, gives the service's keys their roles, and returns the settings. */
export async function setUpContracts(
  rpcUrl: string,
  recordFile: string,
  keys: { oracle: Hex; anchor: Hex },
): Promise<Record<string, string>> {
  const account = privateKeyToAccount(anvilKey(ACCOUNT_INDEX.admin));
  const client = createWalletClient({
    account,
    chain: foundry,
    transport: rpcTransport(rpcUrl, { chainId: foundry.id, awaitReceiptBlock: true }),
    pollingInterval: 50,
  }).extend(publicActions);

  // A newer build would deploy to other addresses, and leave the existing proofs behind.
  let addresses = existsSync(recordFile)
    ? (JSON.parse(await readFile(recordFile, "utf8")) as DeploymentAddresses)
    : undefined;
  if (!addresses || !(await client.getCode({ address: addresses.anchor }))) {
    await supplyLocalDeployer(client);
    addresses = await deployContracts(client, { admin: account.address });
    await writeAtomically(recordFile, JSON.stringify(addresses));
  }
  const { registry, router, anchor } = addresses;

  for (const [role, key] of [
    [roleIds.oracle, keys.oracle],
    [roleIds.anchor, keys.anchor],
  ] as const) {
    const call = {
      address: registry,
      abi: registryAbi,
      args: [role, privateKeyToAddress(key)],
    } as const;
    if (await client.readContract({ ...call, functionName: "hasRole" })) continue;
    const hash = await client.writeContract({ ...call, functionName: "grantRole" });
    await receiptOf(client, hash);
  }
  return { REGISTRY_ADDRESS: registry, ROUTER_ADDRESS: router, ANCHOR_ADDRESS: anchor, START_BLOCK: "0" };
}
