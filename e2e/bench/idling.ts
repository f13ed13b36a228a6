import { setTimeout as sleep } from "node:timers/promises";
import { foundryBinary } from "@/lib/local/chain/foundry";
import { spawnChild } from "@/lib/local/child";
import { LOOPBACK, probePort } from "@/lib/local/ports";
import { streamEvents } from "@/lib/sdk/events";
import { actor } from "../support/actor";
import { newAccount } from "../support/session";
import { startStack } from "../support/stack";
import { startStrictProvider } from "../support/strict-provider";
import type { Figure } from "./measure";

const CASES = [
  { blockMs: 250, logRange: 10_000, monitorMs: 10_000 },
  { blockMs: 250, logRange: 50 },
  { blockMs: 2_000, logRange: 10 },
];
/** The rests double after the last request, and are at their full length by then. */
const SETTLING_MS = 150_000;
const LOOKS = 2;
const DAY_MS = 86_400_000;

async function startChain(blockMs) {
  const port = await probePort(0);
  const args = `--host ${LOOPBACK} --port ${port} --block-time ${blockMs / 1000} --prune-history 128`.split(
    " ",
  );
  let isReady = false;
  const onOutput = (text) => (isReady ||= text.includes("Listening on"));
  const child = spawnChild({
    name: "anvil",
    command: foundryBinary("anvil"),
    args,
    stopSignal: "TERM",
    onOutput,
  });
  while (!isReady) if (await Promise.race([child.exited, sleep(50)])) throw new Error(child.recentOutput());
  return { url: `http://${LOOPBACK}:${port}`, stop: child.stop };
}

/** Counts from the start of one look at the chain to the start of a later one. */
async function countCalls(provider) {
  const since = performance.now();
  const looks = () => provider.calls.filter(({ at, params }) => at > since && params?.[0] === "latest");
  while (looks().length <= LOOKS) await sleep(200);
  const [first, last] = [looks()[0], looks()[LOOKS]];
  return { calls: provider.calls.indexOf(last) - provider.calls.indexOf(first), ms: last.at - first.at };
}

/** From a mint's block to its page, at the end of a rest, and then to an open stream. The slowest of those. */
async function slowestSight(stack, holder, restMs) {
  await sleep(restMs * 0.8);
  const { id } = await holder.mint();
  const start = performance.now();
  while (!(await fetch(`${stack.url}/api/v1/proofs/${id}`)).ok) await sleep(400);
  const times = [performance.now() - start];

  const { client, address } = await newAccount(stack.url, ["events"]);
  const events = streamEvents(client, { after: "0" });
  for (let round = 0; round < 5; round++) {
    const heard = events.next().then(() => performance.now());
    await sleep(2_000 + round * 200);
    await holder.mint({}, address);
    const minedAt = performance.now();
    times.push((await heard) - minedAt);
  }
  await events.return();
  return Math.max(...times);
}

async function measure({ blockMs, logRange, monitorMs }): Promise<Figure[]> {
  const chain = await startChain(blockMs);
  const provider = await startStrictProvider(chain.url, { logRange });
  let stack, monitor;
  try {
    stack = await startStack({ RPC_URL: provider.url, POLL_INTERVAL_MS: "1000" });
    if (monitorMs)
      monitor = setInterval(() => fetch(`${stack.url}/api/v1/health`).then((it) => it.text()), monitorMs);
    await sleep(SETTLING_MS);
    const { calls, ms } = await countCalls(provider);
    const sightMs = await slowestSight(stack, actor({ ...stack.config, rpcUrl: chain.url }, 2), ms / LOOKS);
    const which = `blocks of ${blockMs} ms, ranges of ${logRange}${monitorMs ? ", with a monitor" : ""}`;
    return [
      {
        name: `Calls a day of an idle site (${which})`,
        value: Math.round((calls * DAY_MS) / ms),
        atMost: 20_000,
        detail: `${calls} calls in ${Math.round(ms / 1000)} s`,
      },
      {
        name: `The wait to see a mint, as a share of two blocks and two seconds (${which})`,
        value: sightMs / (2 * blockMs + 2_000),
        atMost: 1,
        detail: `${Math.round(sightMs)} ms`,
      },
    ];
  } finally {
    clearInterval(monitor);
    for (const part of [stack, provider, chain]) await part?.stop();
  }
}

/** Counts every call of a whole site at its provider, in real time. It takes about ten minutes. */
export async function run(): Promise<Figure[]> {
  return (await Promise.all(CASES.map(measure))).flat();
}
