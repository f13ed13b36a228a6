import { setTimeout as sleep } from "node:timers/promises";
import type { AnvilClient } from "./state-saver";

/** How far `finalized` trails the head, with one slot in an epoch. */
export const FINALITY_BLOCKS = 2;

const TICK_MS = 250;
const FINALIZE_AFTER_MS = 500;
const MIN_HEARTBEAT_MS = 15_000;
const MAX_HEARTBEAT_MS = 600_000;

/** Empty blocks keep chain time near the clock. Each one is kept for good, so an idle chain gets few. */
function heartbeatMs(idleMs: number): number {
  return Math.min(Math.max(idleMs / 4, MIN_HEARTBEAT_MS), MAX_HEARTBEAT_MS);
}

/**
 * anvil mines each transaction at once. This adds the empty blocks that a real chain would,
 * except while automine is off. Returns the function that stops it.
 */
export function startMiner(
  client: AnvilClient,
  save: () => Promise<void>,
  report: (line: string) => void,
): () => Promise<void> {
  let stopped = false;
  let failing = false;
  let head = { hash: "", seenAt: Date.now(), isFinal: true };
  let activeAt = Date.now();

  async function mine(blocks: number): Promise<void> {
    if (!(await client.getAutomine())) return;
    for (let mined = 0; mined < blocks; mined++)
      await client.request({ method: "evm_mine", params: undefined });
    const block = await client.getBlock();
    head = { hash: block.hash, seenAt: Date.now(), isFinal: !(await hasRecentTransaction(block.number)) };
  }

  async function hasRecentTransaction(newest: bigint): Promise<boolean> {
    for (let back = 0n; back < FINALITY_BLOCKS && back <= newest; back++) {
      if ((await client.getBlock({ blockNumber: newest - back })).transactions.length > 0) return true;
    }
    return false;
  }

  async function tick(): Promise<void> {
    const { hash } = await client.getBlock();
    const now = Date.now();
    if (hash !== head.hash) {
      head = { hash, seenAt: now, isFinal: false };
      activeAt = now;
    } else if (!head.isFinal && now - head.seenAt >= FINALIZE_AFTER_MS) await mine(FINALITY_BLOCKS);
    else if (now - head.seenAt >= heartbeatMs(now - activeAt)) await mine(1);
    await save();
  }

  const loop = (async () => {
    while (!stopped) {
      try {
        await tick();
        failing = false;
      } catch (error) {
        if (!failing) report(`The chain could not be saved: ${(error as Error).message.split("\n")[0]}`);
        failing = true;
      }
      await sleep(TICK_MS);
    }
  })();

  return async () => {
    stopped = true;
    await loop;
  };
}
