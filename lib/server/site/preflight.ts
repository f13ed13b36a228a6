import { createPublicClient, type PublicClient } from "viem";
import { privateKeyToAddress } from "viem/accounts";
import { z } from "zod";
import { anchorAbi, registryAbi } from "@/lib/chain/generated/abis";
import { LOCAL_CHAIN_ID } from "@/lib/chain/networks";
import { roleIds } from "@/lib/chain/roles";
import { rpcTransport } from "@/lib/chain/rpc";
import { isReleasedCode } from "@/lib/chain/verifier/released-code";
import { describeError } from "../platform/log";
import { readSettings } from "../platform/settings/config";
import type { Config } from "../platform/settings/schema";

type Settings = Partial<Config>;

const standInSchema = z.object({ network: z.literal("local") });

/** Every problem of the settings: in their form, and against the chain and the gateways that they name. */
export async function findProblems(env: Record<string, string | undefined>): Promise<string[]> {
  const { settings, problems } = readSettings(env);
  const found = await Promise.all([chainProblems(settings), standInProblems(settings)]);
  return [...problems, ...found.flat()];
}

async function chainProblems(settings: Settings): Promise<string[]> {
  const { RPC_URL, RPC_URLS = [], CHAIN_ID } = settings;
  if (!RPC_URL) return [];
  const clientOf = (urls: string): PublicClient =>
    createPublicClient({ transport: rpcTransport(urls, { chainId: CHAIN_ID }), ccipRead: false });
  // One of several may be down: that is what the others are for.
  const served = await Promise.allSettled(RPC_URLS.map((url) => clientOf(url).getChainId()));
  const strangers = served.flatMap((answer, at) => {
    if (!CHAIN_ID || answer.status === "rejected" || answer.value === CHAIN_ID) return [];
    const which = served.length > 1 ? `endpoint ${at + 1} ` : "";
    return `RPC_URL: ${which}serves chain ${answer.value}, and the settings name chain ${CHAIN_ID}`;
  });
  if (strangers.length > 0) return strangers;
  const answering = RPC_URLS.filter((_, at) => served[at]?.status === "fulfilled");
  try {
    if (answering.length === 0) throw (served[0] as PromiseRejectedResult).reason;
    return await deploymentProblems(clientOf(answering.join(" ")), settings);
  } catch (error) {
    return [`RPC_URL: the chain does not answer. ${describeError(error)}`];
  }
}

export async function deploymentProblems(client: PublicClient, settings: Settings): Promise<string[]> {
  return (await Promise.all([contractProblems(client, settings), blockProblems(client, settings)])).flat();
}

async function contractProblems(client: PublicClient, settings: Settings): Promise<string[]> {
  const problems: string[] = [];

  async function released(
    contract: "registry" | "router" | "anchor",
  ): Promise<Config["REGISTRY_ADDRESS"] | undefined> {
    const name = `${contract.toUpperCase() as Uppercase<typeof contract>}_ADDRESS` as const;
    const address = settings[name];
    if (!address) return undefined;
    const code = await client.getCode({ address });
    if (code && isReleasedCode(contract, code)) return address;
    problems.push(
      code
        ? `${name}: the contract at ${address} is not Sealstone's ${contract}, or is of a revision that needs a newer Sealstone`
        : `${name}: this chain has no contract at ${address}`,
    );
    return undefined;
  }

  const [registry, router, anchor] = [
    await released("registry"),
    await released("router"),
    await released("anchor"),
  ];
  if (!registry) return problems;
  const inRegistry = { address: registry, abi: registryAbi } as const;

  const ownRouter = await client.readContract({ ...inRegistry, functionName: "router" });
  if (router && router !== ownRouter) {
    problems.push(`ROUTER_ADDRESS: belongs to another registry. This registry's router is ${ownRouter}`);
  }
  if (
    anchor &&
    registry !== (await client.readContract({ address: anchor, abi: anchorAbi, functionName: "registry" }))
  ) {
    problems.push("ANCHOR_ADDRESS: belongs to another registry");
  }
  for (const [role, name] of [
    ["oracle", "ORACLE_PRIVATE_KEY"],
    ["anchor", "ANCHOR_PRIVATE_KEY"],
  ] as const) {
    const address = settings[name] && privateKeyToAddress(settings[name]);
    if (
      address &&
      !(await client.readContract({ ...inRegistry, functionName: "hasRole", args: [roleIds[role], address] }))
    ) {
      problems.push(`${name}: its address ${address} lacks the ${role} role. An admin can grant it`);
    }
  }
  return problems;
}

async function blockProblems(client: PublicClient, settings: Settings): Promise<string[]> {
  const { START_BLOCK, REGISTRY_ADDRESS: address, FINALITY_BLOCKS } = settings;
  const problems: string[] = [];
  const head = await client.getBlockNumber();
  if (START_BLOCK && START_BLOCK > head) {
    problems.push(`START_BLOCK: is after the chain's newest block, ${head}`);
  } else if (START_BLOCK && address) {
    // Only a node that keeps old state can tell.
    const earlier = await client
      .getCode({ address, blockNumber: BigInt(START_BLOCK - 1) })
      .catch(() => undefined);
    if (earlier) problems.push("START_BLOCK: is after the deployment, so proofs and roles would be missed");
  }
  if (
    FINALITY_BLOCKS === undefined &&
    !(await client.getBlock({ blockTag: "finalized" }).catch(() => null))
  ) {
    problems.push("FINALITY_BLOCKS: is needed, because the node at RPC_URL names no finalized block");
  }
  return problems;
}

/** A gateway that is down is no problem of the settings. */
async function standInProblems({
  CHAIN_ID,
  ARWEAVE_GATEWAY_URLS,
  ARWEAVE_UPLOAD_URL,
}: Settings): Promise<string[]> {
  if (!CHAIN_ID || CHAIN_ID === LOCAL_CHAIN_ID) return [];
  const urls = [
    ...(ARWEAVE_GATEWAY_URLS ?? []).map((url) => ["ARWEAVE_GATEWAY_URLS", url] as const),
    ...(ARWEAVE_UPLOAD_URL ? [["ARWEAVE_UPLOAD_URL", ARWEAVE_UPLOAD_URL] as const] : []),
  ];
  const found = await Promise.all(
    urls.map(async ([name, url]) => {
      const info: unknown = await fetch(`${url}/info`, { signal: AbortSignal.timeout(5_000) })
        .then((response) => response.json())
        .catch(() => undefined);
      if (!standInSchema.safeParse(info).success) return [];
      return `${name}: ${new URL(url).host} is the stand-in, which is not permanent and cannot serve chain ${CHAIN_ID}`;
    }),
  );
  return found.flat();
}
