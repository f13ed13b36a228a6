import { createPublicClient, type Log, type PublicClient } from "viem";
import { discreetHttp } from "@/lib/chain/rpc-transport";
import { chain } from "../platform/chain/client";
import { config } from "../platform/settings/config";
import { singleton } from "../platform/singleton";
import { indexedContracts } from "./events";

type Logs = Log<bigint, number, false>[];

/** Calls that start together travel in one HTTP request, and so reach one node. */
const batching = singleton("batching-chain", (): PublicClient =>
  createPublicClient({
    transport: discreetHttp(config().RPC_URL, { batch: true, retryCount: 0, timeout: 30_000 }),
  }),
);

let takesBatches = false;

/** The logs of a range. A node that lags leaves the end out without a word, so it must show the last block too. */
export async function readLogRange(from: number, to: number): Promise<Logs> {
  const ask = async (node: PublicClient): Promise<Logs> => {
    const [, logs] = await Promise.all([
      node.getBlock({ blockNumber: BigInt(to) }),
      node.getLogs({ address: indexedContracts(), fromBlock: BigInt(from), toBlock: BigInt(to) }),
    ]);
    return logs;
  };
  takesBatches ||= await probeBatches();
  if (takesBatches) return ask(batching());

  // Single requests may each reach another node. Two answers make a short one unlikely.
  const [first, second] = [await ask(chain()), await ask(chain())];
  return first.length > second.length ? first : second;
}

async function probeBatches(): Promise<boolean> {
  const answers = await Promise.allSettled([batching().getChainId(), batching().getGasPrice()]);
  return answers.every(({ status }) => status === "fulfilled");
}
