import { encodeFunctionData, numberToHex, toEventSelector, toFunctionSelector } from "viem";
import { anchorAbi, registryAbi, routerAbi } from "@/lib/chain/generated/abis";
import { roleIds } from "@/lib/chain/roles";
import type { Bundle } from "@/lib/core/bundles/bundle";
import type { Hex } from "@/lib/core/values/hash";
import { type Call, cast, CHAIN_ID, type Node } from "./chain";
import type { Deployments } from "./deployments";

/** How each faulty node differs from the recorded one. */
const nodes = {
  "is-down": { fails: [""] },
  "serves-another-chain": { chainId: "0x5" },
  "lags-behind": { latest: { number: "0x1" } },
  "has-stalled": { chainId: "0x5" },
  "is-in-the-year-3000": { latest: { timestamp: numberToHex(Date.UTC(3000, 0) / 1000) } },
  "has-dropped-its-logs": { logs: [] },
  "refuses-logs": { fails: ["eth_getLogs"] },
  "refuses-code": { fails: ["eth_getCode"] },
  "refuses-calls": { fails: ["eth_call"] },
  "hides-revocations": { fails: [`eth_call ${toFunctionSelector("revokedAt(bytes32)")}`] },
  "knows-no-finality": { fails: ["eth_getBlockByNumber finalized"] },
};

export type NodeName = keyof typeof nodes;

/** Asks the chain all that docs/formats.md lets a verifier ask about these bundles, in whatever order it checks. */
export async function recordAnswers(
  node: Node,
  { ours, other, first }: Deployments,
  bundles: Bundle[],
): Promise<object> {
  const wallets = Object.values(cast).map(({ address }) => address);
  const contracts = [...new Set(bundles.map(({ contract }) => contract.toLowerCase() as Hex))];
  const calls: Call[] = [
    ...[
      ...Object.values(ours),
      ...Object.values(other),
      ...Object.values(first),
      cast.stranger.address,
    ].flatMap((address) =>
      ["registry", "origin", "router"].map((functionName) => ({
        address,
        abi: [...registryAbi, ...anchorAbi],
        functionName,
        args: [],
      })),
    ),
    ...[ours, other, first].flatMap(({ registry: address }) =>
      wallets.map((wallet) => ({
        address,
        abi: registryAbi,
        functionName: "hasRole",
        args: [roleIds.issuer, wallet],
      })),
    ),
    ...bundles.flatMap((bundle) =>
      callsAbout(bundle, (bundle.contract === first.registry ? first : ours).router),
    ),
  ];

  const answers: Record<string, unknown> = {};
  for (const call of calls) {
    const [to, data] = [call.address.toLowerCase(), encodeFunctionData(call)];
    answers[`${to} ${data}`] ??= await ask(node, "eth_call", { to, data }, "latest");
  }
  const code: Record<string, unknown> = {};
  for (const address of [...contracts, ...wallets])
    code[address.toLowerCase()] = (await node.getCode({ address })) ?? "0x";
  const blocks = [];
  for (let at = 0n; at <= (await node.getBlockNumber({ cacheTime: 0 })); at++) {
    const { hash, timestamp } = await node.getBlock({ blockNumber: at });
    blocks.push({ number: numberToHex(at), hash, timestamp: numberToHex(timestamp) });
  }
  const events = ["ProofCreated(uint256,bytes32,address,string)", "BatchAnchored(bytes32,uint32,address)"];
  const filter = { fromBlock: "0x0", topics: [events.map((event) => toEventSelector(event))] };
  const { result: logs } = await ask(node, "eth_getLogs", filter);
  const finalized = numberToHex((await node.getBlock({ blockTag: "finalized" })).number);
  return { chainId: numberToHex(CHAIN_ID), finalized, nodes, blocks, logs, calls: answers, code };
}

function callsAbout(bundle: Bundle, router: Hex): Call[] {
  const address = bundle.contract.toLowerCase() as Hex;
  if (bundle.kind === "token") {
    const args = [BigInt(bundle.tokenId)];
    return [
      { address, abi: registryAbi, functionName: "getProof", args },
      { address: router, abi: routerAbi, functionName: "verificationState", args },
    ];
  }
  return [
    { address, abi: anchorAbi, functionName: "getBatch", args: [bundle.batch.root] },
    { address, abi: anchorAbi, functionName: "revokedAt", args: [bundle.batch.nullifier] },
  ];
}

/** The node's own answer, since a revert is one too. */
async function ask(
  node: Node,
  method: string,
  ...params: unknown[]
): Promise<{ result?: unknown; error?: unknown }> {
  const response = await fetch(node.transport.url as string, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify({ jsonrpc: "2.0", id: 1, method, params }),
  });
  const { result, error } = await response.json();
  return { result, error };
}
