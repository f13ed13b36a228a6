import { setTimeout as sleep } from "node:timers/promises";
import type { AnvilClient } from "./state-saver";
import { nextDeadline } from "./window-deadlines";

/** How far `finalized` trails the head, with one slot in an epoch. */
export const FINALITY_BLOCKS = 2;

const TICK_MS = 250;
const FINALIZE_AFTER_MS = 500;
const LOOK_AFTER_MS = 5_000;
/** Further ahead than this, the chain's clock has been moved on purpose. */
const TIME_TRAVEL_SECONDS = 60;

export interface MinerNeeds {
  /** How many blocks the server wants on top of a transaction, if more than the chain's own. */
  finalityBlocks?: number;
  /** How old the server lets the newest block be. */
  maxHeadAgeSeconds?: number;
}

/**
 * anvil mines each transaction at once. This adds the empty blocks that make it final, except while automine is
 * off. Each block is kept for good, so an idle chain gets one only when time has changed something.
 * Returns the function that stops it.
 */
export function startMiner(
  client: AnvilClient,
  save: () => Promise<void>,
  report: (line: string) => void,
  { finalityBlocks = 0, maxHeadAgeSeconds = Infinity }: MinerNeeds = {},
): () => Promise<void> {
  let stopped = false;
  let failing = false;
  let head: { hash: string; seenAt: number; isFinal: boolean; deadline?: number } = {
    hash: "",
    seenAt: Date.now(),
    isFinal: true,
  };
  let lookedAt = 0;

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

  /** A window closes only with a block that is later than its deadline. */
  async function hasTimeChangedAnything(headTime: number): Promise<boolean> {
    lookedAt = Date.now();
    const next = Number((await client.getBlock({ blockTag: "pending" })).timestamp);
    const idleSeconds = (lookedAt - head.seenAt) / 1000;
    head.deadline ??= await nextDeadline(client, headTime);
    return (
      next > head.deadline ||
      next - headTime > idleSeconds + TIME_TRAVEL_SECONDS ||
      idleSeconds > maxHeadAgeSeconds / 2
    );
  }

  async function tick(): Promise<void> {
    const { hash, timestamp } = await client.getBlock();
    const now = Date.now();
    if (hash !== head.hash) head = { hash, seenAt: now, isFinal: false };
    else if (!head.isFinal) {
      if (now - head.seenAt >= FINALIZE_AFTER_MS) await mine(Math.max(FINALITY_BLOCKS, finalityBlocks));
    } else if (now - Math.max(head.seenAt, lookedAt) >= LOOK_AFTER_MS) {
      if (await hasTimeChangedAnything(Number(timestamp))) await mine(1);
    }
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
