import { createData, EthereumSigner } from "@dha-team/arbundles";
import { anvilKey } from "@/lib/chain/anvil-accounts";
import { deployContracts } from "@/lib/chain/deploy";
import { roleIds } from "@/lib/chain/roles";
import { startScratchChain } from "@/scripts/contracts/scratch-chain";
import { firstRegistryBytecode } from "@/scripts/released/first-revision";
import { actor } from "./actor";

/** An anvil with a deployment of one revision. It mines no empty blocks, so a test decides what is final. */
export async function startChainOf(revision: 1 | 2) {
  const { url, stop } = await startScratchChain();
  const network = { chainId: 31337, chainName: "Local", currency: "ETH", rpcUrl: url, explorerUrl: null };
  const { client, address } = actor({ ...network, contracts: {} }, 0);
  const bytecode = revision === 1 ? firstRegistryBytecode() : undefined;
  const contracts = await deployContracts(client, { admin: address, bytecode });
  const config = { ...network, contracts };
  await actor(config, 0).registry("grantRole", [roleIds.oracle, actor(config, 9).address]);
  await actor(config, 0).registry("grantRole", [roleIds.anchor, actor(config, 7).address]);
  const settings = {
    RPC_URL: url,
    REGISTRY_ADDRESS: contracts.registry,
    ROUTER_ADDRESS: contracts.router,
    ANCHOR_ADDRESS: contracts.anchor,
  };
  return { config, settings, stop };
}

/** Stores data on a stack's stand-in, as a holder would with a tool of their own. */
export async function storeOnArweave({ gatewayUrl }, bytes): Promise<string> {
  const signer = new EthereumSigner(anvilKey(2).slice(2));
  const item = createData(bytes, signer);
  await item.sign(signer);
  return (await (await fetch(`${gatewayUrl}/v1/tx/ethereum`, { method: "POST", body: item.getRaw() })).json())
    .id;
}
