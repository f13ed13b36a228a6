import {
  concat,
  encodeDeployData,
  getContractAddress,
  zeroHash,
  type Account,
  type Address,
  type Chain,
  type Client,
  type Hex,
  type PublicActions,
  type WalletActions,
} from "viem";
import { insist } from "@/lib/core/timing/insist";
import { anchorAbi, registryAbi } from "./generated/abis";
import { anchorBytecode, registryBytecode } from "./generated/bytecode";
import { receiptOf } from "./receipt";

/** The keyless CREATE2 deployer that most chains have. It takes a salt followed by creation code. */
export const CREATE2_DEPLOYER = "0x4e59b44847b379578588920cA78FbF26c0B4956C";

export type DeploymentAddresses = { registry: Address; router: Address; anchor: Address };

type DeployClient = Client &
  Pick<WalletActions<Chain, Account>, "sendTransaction"> &
  Pick<PublicActions, "getCode">;

/** Where the newest revision's contracts of this admin and salt are, or will be, on every chain. */
export function deploymentAddresses(admin: Address, salt: Hex = zeroHash): DeploymentAddresses {
  return addressesAround(create2Address(registryCode(admin, salt, registryBytecode), salt), salt);
}

function addressesAround(registry: Address, salt: Hex): DeploymentAddresses {
  return {
    registry,
    // The router is the first contract that the registry creates.
    router: getContractAddress({ from: registry, nonce: 1n }),
    anchor: anchorAddress(registry, salt),
  };
}

/** The transaction that creates the registry, which is nearly all of a deployment's cost. */
export function registryCreation(admin: Address, salt: Hex): { to: Hex; data: Hex } {
  return { to: CREATE2_DEPLOYER, data: concat([salt, registryCode(admin, salt, registryBytecode)]) };
}

export function anchorAddress(registry: Address, salt: Hex): Address {
  return create2Address(anchorCode(registry), salt);
}

/** Deploys what is not there yet. Only `admin` gets a role, whoever sends the transactions. */
export async function deployContracts(
  client: DeployClient,
  { admin, salt = zeroHash, bytecode = registryBytecode }: { admin: Address; salt?: Hex; bytecode?: Hex },
): Promise<DeploymentAddresses> {
  const code = registryCode(admin, salt, bytecode);
  await deployOnce(client, code, salt);
  return completeDeployment(client, create2Address(code, salt), salt);
}

/** Gives a registry of any revision its anchor, unless it has one. */
export async function completeDeployment(
  client: DeployClient,
  registry: Address,
  salt: Hex,
): Promise<DeploymentAddresses> {
  await deployOnce(client, anchorCode(registry), salt);
  return addressesAround(registry, salt);
}

async function deployOnce(client: DeployClient, code: Hex, salt: Hex): Promise<void> {
  const address = create2Address(code, salt);
  if (await client.getCode({ address })) return;
  // One that was just supplied may not have reached every node behind the endpoint.
  if (!(await insist(() => client.getCode({ address: CREATE2_DEPLOYER }), Boolean))) {
    throw new Error(
      `This chain has no CREATE2 deployer at ${CREATE2_DEPLOYER}. Deploy that first, then try again.`,
    );
  }
  const hash = await client.sendTransaction({ to: CREATE2_DEPLOYER, data: concat([salt, code]) });
  const { status } = await receiptOf(client, hash);
  // The transaction also fails when someone else has just deployed the same contract, which is as good.
  if (status !== "success" && !(await client.getCode({ address }))) {
    throw new Error(
      `Transaction ${hash} failed to deploy the contract at ${address}. It is safe to try again.`,
    );
  }
}

function registryCode(admin: Address, salt: Hex, bytecode: Hex): Hex {
  return encodeDeployData({ abi: registryAbi, bytecode, args: [admin, salt] });
}

function anchorCode(registry: Address): Hex {
  return encodeDeployData({ abi: anchorAbi, bytecode: anchorBytecode, args: [registry] });
}

function create2Address(bytecode: Hex, salt: Hex): Address {
  return getContractAddress({ opcode: "CREATE2", from: CREATE2_DEPLOYER, salt, bytecode });
}
