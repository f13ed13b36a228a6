import type { Client, Log } from "viem";
import { getBlock, getChainId, getLogs } from "viem/actions";
import type { Endpoint } from "@/lib/chain/rpc-endpoint";
import { LaggingNodeError, refusalOf } from "@/lib/chain/rpc-refusal";
import { provider } from "../platform/chain/client";
import { singleton } from "../platform/singleton";
import { indexedContracts } from "./events";

export type Logs = Log<bigint, number, false>[];

interface Range {
  logs: Logs;
  /** The hash of the range's last block, on the node that gave the logs. */
  lastHash: string;
}

const takingBatches = singleton("batching-endpoints", () => new WeakSet<Endpoint>());

/** The logs of a range. A node that lags leaves the end out without a word, so it must show the last block too. */
export function readLogRange(from: number, to: number): Promise<Range> {
  const ask = async (node: Client): Promise<Range> => {
    const [last, logs] = await Promise.allSettled([
      getBlock(node, { blockNumber: BigInt(to) }),
      getLogs(node, { address: indexedContracts(), fromBlock: BigInt(from), toBlock: BigInt(to) }),
    ]);
    if (last.status === "rejected")
      throw last.reason.name === "BlockNotFoundError" ? new LaggingNodeError(to) : last.reason;
    if (logs.status === "rejected") throw logs.reason;
    return { logs: logs.value, lastHash: last.value.hash };
  };
  return provider().ask(async (endpoint) => {
    // Calls that travel in one HTTP request reach one node, at most providers.
    if (await takesBatches(endpoint)) {
      try {
        return await ask(endpoint.together);
      } catch (error) {
        if (["limit", "lag"].includes(refusalOf(error))) throw error;
        // It was the range that was refused, unless the endpoint has stopped taking batches.
        takingBatches().delete(endpoint);
        if (await takesBatches(endpoint)) throw error;
      }
    }

    // Single requests may each reach another node. Two answers make a short one unlikely.
    const [first, second] = [await ask(endpoint.alone), await ask(endpoint.alone)];
    return first.logs.length > second.logs.length ? first : second;
  });
}

async function takesBatches(endpoint: Endpoint): Promise<boolean> {
  if (takingBatches().has(endpoint)) return true;
  try {
    await Promise.all([
      getChainId(endpoint.together),
      endpoint.together.request({ method: "eth_blockNumber" }),
    ]);
  } catch (error) {
    // An outage must not pass for a refusal of batches, which would weaken the guard.
    if (refusalOf(error) === "limit") throw error;
    await getChainId(endpoint.alone);
    return false;
  }
  takingBatches().add(endpoint);
  return true;
}
