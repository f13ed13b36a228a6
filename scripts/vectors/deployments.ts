import { concat, keccak256, numberToHex, zeroHash } from "viem";
import { deployContracts, type DeploymentAddresses } from "@/lib/chain/deploy";
import { registryAbi } from "@/lib/chain/generated/abis";
import { roleIds } from "@/lib/chain/roles";
import type { Hex } from "@/lib/core/values/hash";
import { firstRegistryBytecode } from "../released/first-revision";
import type { StampBundle } from "./batches";
import { cast, type Node, transact } from "./chain";

/** `ours` is the service's, and `other` the same code, deployed by someone else. `first` is of revision 1. */
export interface Deployments {
  ours: DeploymentAddresses;
  other: DeploymentAddresses;
  first: DeploymentAddresses;
}

export async function deploy(node: Node): Promise<Deployments> {
  const ours = await deployContracts(node, { admin: cast.admin.address });
  const other = await deployContracts(node, { admin: cast.stranger.address });
  const first = await deployContracts(node, { admin: cast.admin.address, bytecode: firstRegistryBytecode() });
  for (const [admin, { registry }] of [
    [cast.admin, ours],
    [cast.stranger, other],
    [cast.admin, first],
  ] as const) {
    const grant = { address: registry, abi: registryAbi, functionName: "grantRole" };
    await transact(node, admin, { ...grant, args: [roleIds.anchor, cast.admin.address] });
    await transact(node, admin, { ...grant, args: [roleIds.issuer, cast.school.address] });
  }
  return { ours, other, first };
}

/** Puts an anchor's code at `address`, over storage that holds a bundle's batch, as another constructor could. */
export async function plant(
  node: Node,
  address: Hex,
  bundle: StampBundle,
  moreCode = "",
): Promise<StampBundle> {
  const code = (await node.getCode({ address: bundle.contract })) as Hex;
  await node.setCode({ address, bytecode: `${code}${moreCode}` });
  const value = numberToHex(Date.parse(bundle.existedAt) / 1000, { size: 32 });
  await node.setStorageAt({ address, index: keccak256(concat([bundle.batch.root, zeroHash])), value });
  return { ...bundle, contract: address };
}
