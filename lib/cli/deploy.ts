import { createPublicClient, encodeFunctionData, isHex, keccak256, pad, publicActions, toBytes } from "viem";
import { privateKeyToAddress } from "viem/accounts";
import { wellKnownKeys } from "@/lib/chain/anvil-accounts";
import {
  completeDeployment,
  deployContracts,
  type DeploymentAddresses,
  deploymentAddresses,
  registryCreation,
} from "@/lib/chain/deploy";
import { deploymentBlock } from "@/lib/chain/deployment-block";
import { registryAbi, routerAbi } from "@/lib/chain/generated/abis";
import { supplyLocalDeployer } from "@/lib/chain/local-deployer";
import { LOCAL_CHAIN_ID, type Network } from "@/lib/chain/networks";
import { presetNamed, presetOf } from "@/lib/chain/presets";
import { receiptOf } from "@/lib/chain/receipt";
import { roleIds } from "@/lib/chain/roles";
import { rpcTransport } from "@/lib/chain/rpc";
import { isHttpUrl, splitUrls } from "@/lib/chain/rpc-provider";
import { quote, SealstoneError } from "@/lib/core/errors";
import { parseAddress, ZERO_ADDRESS } from "@/lib/core/values/address";
import { type Hex, ZERO_HASH } from "@/lib/core/values/hash";
import type { Wallet } from "@/lib/sdk/certify";
import { assertCanPay } from "./deployment-cost";
import { readRegistry } from "./existing-registry";
import { printJson, report } from "./output";
import { openWallet } from "./wallet";

const ROLES = ["oracle", "anchor", "issuer", "confirmer"] as const;

interface DeployOptions extends Partial<Record<(typeof ROLES)[number], string[]>> {
  rpc?: string;
  network?: string;
  admin?: string;
  registry?: string;
  salt?: string;
  threshold?: string;
  json?: boolean;
}

interface Grant {
  role: (typeof ROLES)[number];
  account: Hex;
}

/** A transaction that only an admin can send. */
interface AdminCall {
  purpose: string;
  to: Hex;
  data: Hex;
}

const refuse = (message: string): SealstoneError => new SealstoneError("InvalidInput", message);

export async function deploy(options: DeployOptions): Promise<void> {
  const target = parseTarget(options);
  const threshold = parseThreshold(options.threshold);
  const grants = ROLES.flatMap((role) =>
    [...new Set(options[role]?.map(parseAddress))].map((account) => ({ role, account })),
  );

  const network = await findNetwork(options);
  const wallet = openWallet(network);
  if (network.chainId !== LOCAL_CHAIN_ID) {
    const admins = "admin" in target ? [target.admin] : [];
    refuseWellKnown([wallet.account.address, ...admins, ...grants.map(({ account }) => account)]);
  } else await supplyLocalDeployer(wallet);

  const client = wallet.extend(publicActions);
  const head = await client.getBlockNumber();
  const { admin, salt } = "admin" in target ? target : await readRegistry(client, target.registry);
  const registry = "admin" in target ? deploymentAddresses(admin, salt).registry : target.registry;
  const existed = await client.getCode({ address: registry });
  if (!existed) await assertCanPay(wallet, registryCreation(admin, salt), network);
  report(
    existed ? "The registry is there already. Adding what is missing." : `Deploying to ${network.chainName}.`,
  );
  if (!existed) await warnOfNewDeployment(wallet, admin);
  const contracts = existed
    ? await completeDeployment(client, registry, salt)
    : await deployContracts(client, { admin, salt });
  const pending = await sendIfAdmin(
    wallet,
    contracts,
    await missingCalls(wallet, contracts, grants, threshold),
  );

  const startBlock = await deploymentBlock(client, contracts.registry, existed ? 0n : head);
  if (startBlock === undefined) {
    report(
      "This node cannot tell the deployment's block. START_BLOCK=0 is safe but slow: use the first run's.",
    );
  }
  const settings = {
    CHAIN_ID: `${network.chainId}`,
    REGISTRY_ADDRESS: contracts.registry,
    ROUTER_ADDRESS: contracts.router,
    ANCHOR_ADDRESS: contracts.anchor,
    START_BLOCK: `${startBlock ?? 0}`,
  };
  const { revision } = await readRegistry(client, registry);
  report(`The contracts are of revision ${revision}.`);
  if (options.json)
    printJson({ chainId: network.chainId, contracts, revision, admin, salt, settings, pending });
  else for (const [name, value] of Object.entries(settings)) console.log(`${name}=${value}`);
}

function parseTarget({
  admin: given,
  registry,
  salt,
}: DeployOptions): { admin: Hex; salt: Hex } | { registry: Hex } {
  if (registry !== undefined) {
    if (given === undefined && salt === undefined) return { registry: parseAddress(registry) };
    throw refuse("--registry names a deployment that is there. Leave out --admin and --salt.");
  }
  if (given === undefined)
    throw refuse("Name the admin with --admin, or a deployment that is there with --registry.");
  const admin = parseAddress(given);
  if (admin === ZERO_ADDRESS)
    throw refuse("Nobody has the key of the zero address, so it cannot be the admin.");
  return { admin, salt: parseSalt(salt) };
}

async function warnOfNewDeployment(wallet: Wallet, address: Hex): Promise<void> {
  report("A new deployment has no proofs. To add roles to one of an earlier revision, use --registry.");
  if (address === wallet.account.address) return;
  // A contract's count starts at 1, so this is neither a contract nor a wallet in use.
  if ((await wallet.extend(publicActions).getTransactionCount({ address })) === 0) {
    report(
      `The admin ${address} has never acted on this chain. If it is a multisig of another chain, it may be nobody's here: have it sign before you use this deployment.`,
    );
  }
}

function parseSalt(input: string | undefined): Hex {
  const text = input?.trim();
  if (!text) return ZERO_HASH;
  if (!/^0x/i.test(text)) return keccak256(toBytes(text));
  const digits = text.toLowerCase();
  if (isHex(digits) && digits.length <= ZERO_HASH.length) return pad(digits);
  throw refuse(`The salt ${quote(text)} begins with 0x, so it must have up to 64 hexadecimal digits.`);
}

function parseThreshold(input: string | undefined): number | undefined {
  if (input === undefined) return undefined;
  if (/^[1-9]\d{0,3}$/.test(input.trim())) return Number(input);
  throw refuse(`The threshold must be a whole number from 1 to 9999, not ${quote(input)}.`);
}

async function findNetwork({ rpc, network }: DeployOptions): Promise<Network> {
  const named = network === undefined ? undefined : presetNamed(network);
  const rpcUrl = rpc?.trim() || named?.rpcUrl;
  if (!rpcUrl) throw refuse("Name the chain with --network or --rpc.");
  const urls = splitUrls(rpcUrl);
  if (!urls.every(isHttpUrl)) throw refuse("The RPC URL must begin with https:// or http://.");
  const answers = await Promise.allSettled(
    urls.map((url) => createPublicClient({ transport: rpcTransport(url) }).getChainId()),
  );
  const [chainId, other] = new Set(answers.flatMap((it) => (it.status === "fulfilled" ? it.value : [])));
  if (chainId === undefined) {
    const hosts = urls.map((url) => new URL(url).host).join(" and ");
    throw new SealstoneError("Unavailable", `The chain at ${hosts} does not answer.`);
  }
  if (other !== undefined) throw refuse(`The RPC URLs serve different chains: ${chainId} and ${other}.`);
  if (named && named.chainId !== chainId) {
    throw refuse(`${named.chainName} is chain ${named.chainId}, and the RPC URL serves chain ${chainId}.`);
  }
  return {
    chainId,
    chainName: `chain ${chainId}`,
    currency: "ETH",
    explorerUrl: null,
    ...presetOf(chainId),
    rpcUrl,
  };
}

function refuseWellKnown(addresses: Hex[]): void {
  const known = wellKnownKeys().map(privateKeyToAddress);
  const exposed = addresses.find((address) => known.includes(address));
  if (exposed)
    throw refuse(
      `${exposed} is one of anvil's accounts, whose keys everyone knows. It serves only the local chain.`,
    );
}

async function missingCalls(
  wallet: Wallet,
  { registry, router }: DeploymentAddresses,
  grants: Grant[],
  threshold: number | undefined,
): Promise<AdminCall[]> {
  const client = wallet.extend(publicActions);
  const calls: AdminCall[] = [];
  // The threshold comes first, so that no oracle can ever decide alone where it should not.
  if (
    threshold &&
    threshold !==
      (await client.readContract({ address: router, abi: routerAbi, functionName: "oracleThreshold" }))
  ) {
    const data = encodeFunctionData({
      abi: routerAbi,
      functionName: "setOracleThreshold",
      args: [threshold],
    });
    calls.push({ purpose: `Set the oracle threshold to ${threshold}`, to: router, data });
  }
  for (const { role, account } of grants) {
    const call = { abi: registryAbi, args: [roleIds[role], account] } as const;
    if (await client.readContract({ ...call, address: registry, functionName: "hasRole" })) continue;
    const data = encodeFunctionData({ ...call, functionName: "grantRole" });
    calls.push({ purpose: `Grant the ${role} role to ${account}`, to: registry, data });
  }
  return calls;
}

/** Returns the calls that are left for an admin to send. */
async function sendIfAdmin(
  wallet: Wallet,
  { registry }: DeploymentAddresses,
  calls: AdminCall[],
): Promise<AdminCall[]> {
  const client = wallet.extend(publicActions);
  const args = [roleIds.admin, wallet.account.address] as const;
  if (!(await client.readContract({ address: registry, abi: registryAbi, functionName: "hasRole", args }))) {
    if (calls.length > 0)
      report("The deployer is no admin. An admin must send these, or run this command again:");
    for (const { purpose, to, data } of calls) report(`- ${purpose}: to ${to}, data ${data}`);
    return calls;
  }
  for (const { purpose, to, data } of calls) {
    report(`${purpose}.`);
    const hash = await client.sendTransaction({ to, data });
    const { status } = await receiptOf(client, hash);
    if (status !== "success") throw new Error(`Transaction ${hash} failed. It is safe to try again.`);
  }
  return [];
}
