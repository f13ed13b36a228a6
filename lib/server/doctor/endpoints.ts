import { createPublicClient, encodeFunctionData, type PublicClient } from "viem";
import { routerAbi } from "@/lib/chain/generated/abis";
import { LOCAL_CHAIN_ID } from "@/lib/chain/networks";
import { rpcTransport } from "@/lib/chain/rpc";
import { discreetHttp } from "@/lib/chain/rpc-transport";
import type { Finding } from "@/lib/core/site/doctor";
import { dateFromSeconds, formatTime, plural } from "@/lib/core/text/format";
import { config } from "../platform/settings/config";
import { type Assumption, expectThat, tryEach } from "./assumptions";

const ANOTHER = "Use another endpoint, or another plan of this provider.";
const BATCH_SIZES = [20, 10, 3];
const LOG_RANGES = [10_000, 1_000, 100, 10, 1];

export async function checkEndpoints(): Promise<Finding[]> {
  const { RPC_URLS: urls, PUBLIC_RPC_URL } = config();
  const findings: Finding[] = [];
  for (const [at, url] of urls.entries()) {
    const part = `RPC_URL${urls.length > 1 ? ` ${at + 1}` : ""}, ${new URL(url).host}`;
    findings.push(...(await tryEach(part, [...ofAnyNode(url), ...ofTheSitesNode(clientOf(url))])));
  }
  const forBrowsers = [...ofAnyNode(PUBLIC_RPC_URL), allowsPages(PUBLIC_RPC_URL)];
  return [...findings, ...(await tryEach(`PUBLIC_RPC_URL, ${new URL(PUBLIC_RPC_URL).host}`, forBrowsers))];
}

function clientOf(url: string): PublicClient {
  const transport = rpcTransport(url, { retries: 1, patienceMs: 10_000 });
  return createPublicClient({ transport, cacheTime: 0, ccipRead: false });
}

/** The site's own transport would hide the limit, by splitting what is refused. */
async function largestBatch(url: string): Promise<string> {
  for (const batchSize of BATCH_SIZES) {
    const { request } = discreetHttp(url, { timeout: 8_000, retryCount: 0, batch: { batchSize } })({});
    const answers = await Promise.allSettled(
      Array.from({ length: batchSize }, () => request({ method: "eth_chainId" })),
    );
    if (answers.every(({ status }) => status === "fulfilled")) return `It took ${batchSize} in one.`;
  }
  throw new Error(`It refused ${BATCH_SIZES.at(-1)} in one.`);
}

function ofAnyNode(url: string): Assumption[] {
  const node = clientOf(url);
  const { CHAIN_ID, MAX_HEAD_AGE_SECONDS = CHAIN_ID === LOCAL_CHAIN_ID ? Infinity : 3_600 } = config();
  return [
    {
      that: `It serves chain ${CHAIN_ID}`,
      async test() {
        const id = await node.getChainId();
        expectThat(id === CHAIN_ID, `It serves chain ${id}.`);
        return "It does.";
      },
      advice: "Check the URL and its key, and CHAIN_ID or NETWORK.",
      otherwise: "stop",
    },
    {
      that: "It follows the chain",
      async test() {
        const { number, timestamp } = await node.getBlock();
        const found = `Its newest block is ${number}, of ${formatTime(dateFromSeconds(timestamp))}.`;
        expectThat(Date.now() / 1000 - Number(timestamp) <= MAX_HEAD_AGE_SECONDS, found);
        return found;
      },
      advice: `Verdicts are unknown while it stands still. ${ANOTHER}`,
    },
    {
      that: "It takes calls in batches",
      test: () => largestBatch(url),
      advice: "Calls are then sent one by one, which is slower.",
      otherwise: "warn",
    },
    {
      that: "It has the deployment's first logs",
      test: () => findFirstLogs(node),
      advice: `A rebuild and the check of an old bundle need them. Check START_BLOCK. ${ANOTHER}`,
      otherwise: "warn",
    },
  ];
}

function ofTheSitesNode(node: PublicClient): Assumption[] {
  const { REGISTRY_ADDRESS: address, ROUTER_ADDRESS, FINALITY_BLOCKS } = config();
  return [
    {
      that: "It says which blocks are final",
      test: async () =>
        FINALITY_BLOCKS === undefined
          ? `Block ${(await node.getBlock({ blockTag: "finalized" })).number} is.`
          : "FINALITY_BLOCKS says it in its place.",
      advice: "Set FINALITY_BLOCKS.",
    },
    {
      that: "It gives logs by range",
      test: async () =>
        `It took a range of ${plural((await widestLogs(node, await node.getBlockNumber(), -1)).blocks, "block")}.`,
      advice: ANOTHER,
    },
    {
      that: "It gives logs by a block's hash, and state by a recent block's number",
      async test() {
        const { hash, number } = await node.getBlock();
        await node.getLogs({ address, blockHash: hash });
        await node.call({
          to: ROUTER_ADDRESS,
          data: encodeFunctionData({ abi: routerAbi, functionName: "paused" }),
          blockNumber: number,
        });
        return "It does.";
      },
      advice: ANOTHER,
    },
  ];
}

/** The widest range that it takes, from a block forwards or backwards. */
async function widestLogs(
  node: PublicClient,
  from: bigint,
  direction: 1 | -1,
): Promise<{ blocks: number; found: number }> {
  const [head, address] = [Number(await node.getBlockNumber()), config().REGISTRY_ADDRESS];
  let refusal: unknown;
  for (const range of LOG_RANGES) {
    const other = Math.min(head, Math.max(0, Number(from) + direction * (range - 1)));
    const [first, last] = [Math.min(Number(from), other), Math.max(Number(from), other)];
    try {
      const logs = await node.getLogs({ address, fromBlock: BigInt(first), toBlock: BigInt(last) });
      return { blocks: last - first + 1, found: logs.length };
    } catch (error) {
      refusal = error;
    }
  }
  throw refusal;
}

async function findFirstLogs(node: PublicClient): Promise<string> {
  const { START_BLOCK } = config();
  const { blocks, found } = await widestLogs(node, BigInt(START_BLOCK), 1);
  expectThat(
    found > 0,
    `It shows no event of the registry in ${plural(blocks, "block")} from ${START_BLOCK}.`,
  );
  return `It shows ${plural(found, "event")} in ${plural(blocks, "block")} from ${START_BLOCK}.`;
}

function allowsPages(url: string): Assumption {
  const { origin } = new URL(config().PUBLIC_URL);
  return {
    that: "It lets this site's pages call it",
    async test() {
      const asks = {
        origin,
        "access-control-request-method": "POST",
        "access-control-request-headers": "content-type",
      };
      const { headers, body } = await fetch(url, { method: "OPTIONS", headers: asks });
      await body?.cancel();
      expectThat(
        ["*", origin].includes(headers.get("access-control-allow-origin") ?? ""),
        `It does not allow ${origin}.`,
      );
      return "It does.";
    },
    advice: `Add ${origin} to the origins that the provider allows.`,
  };
}
