import { type Address, getAbiItem, type PublicActions } from "viem";
import { CREATE2_DEPLOYER } from "./deploy";
import { registryAbi } from "./generated/abis";

type Client = Pick<PublicActions, "getBlockNumber" | "getCode" | "getLogs">;

/** The block that created a registry, looking from `earliest` on. Undefined if the node cannot tell. */
export async function deploymentBlock(
  client: Client,
  registry: Address,
  earliest: bigint,
): Promise<bigint | undefined> {
  // Some nodes refuse a long range of logs, and others have no old state.
  const byEvent = await firstGrant(client, registry, earliest).catch(() => undefined);
  return byEvent ?? firstBlockWithCode(client, registry, earliest).catch(() => undefined);
}

async function firstGrant(client: Client, address: Address, fromBlock: bigint): Promise<bigint | undefined> {
  // The constructor grants the admin role, with the CREATE2 deployer as its sender.
  const event = getAbiItem({ abi: registryAbi, name: "RoleGranted" });
  const [first] = await client.getLogs({ address, event, args: { sender: CREATE2_DEPLOYER }, fromBlock });
  return first?.blockNumber;
}

async function firstBlockWithCode(client: Client, address: Address, earliest: bigint): Promise<bigint> {
  let [low, high] = [earliest, await client.getBlockNumber({ cacheTime: 0 })];
  while (low < high) {
    const middle = (low + high) / 2n;
    if (await client.getCode({ address, blockNumber: middle })) high = middle;
    else low = middle + 1n;
  }
  return low;
}
