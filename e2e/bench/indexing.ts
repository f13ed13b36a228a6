import { config } from "@/lib/server/platform/settings/config";
import { db, pool } from "@/lib/server/platform/db/client";
import { followChain } from "@/lib/server/wiring/follow-chain";
import { publicConfig } from "@/lib/server/site/public-config";
import { actor } from "../support/actor";
import { startParts } from "../support/parts";
import { type Figure, seconds } from "./measure";

const TOKENS = 10_000;

async function indexFrom(block: number): Promise<{ time: number; events: number }> {
  await pool().query(`TRUNCATE "IndexerCursor", "IndexedBlock", "ChainEvent", "Token", "RoleMember" CASCADE`);
  config().START_BLOCK = block;
  return { time: await seconds(followChain), events: await db().chainEvent.count() };
}

/** Indexes one chain from its first token, and in turns with that, from its last tenth. */
export async function run(): Promise<Figure[]> {
  const parts = await startParts();
  try {
    Object.assign(process.env, parts.settings);
    const holder = actor(await publicConfig(), 2);
    const tokens = await holder.mintMany(Array(TOKENS).fill({}));
    // Blocks near the head are read one by one, which is not how a long history is read.
    await holder.client.mine({ blocks: 40 });
    const blockOf = (token: number): number => Number(tokens[token].receipt.blockNumber);

    const [tenths, wholes] = [[], []];
    for (let round = 0; round < 3; round++) {
      tenths.push(await indexFrom(blockOf(TOKENS * 0.9)));
      wholes.push(await indexFrom(blockOf(0)));
    }
    const [tenth, whole] = [tenths, wholes].map((runs) => runs.sort((a, b) => a.time - b.time)[0]);
    if (whole.events !== 10 * tenth.events)
      throw new Error(`It read ${whole.events} and ${tenth.events} events.`);
    const told = ({ events, time }) => `${events} events in ${time.toFixed(2)} s`;
    return [
      {
        name: "Indexing ten times the events, times as long",
        value: whole.time / tenth.time,
        atMost: 12,
        detail: `${told(whole)}, against ${told(tenth)}`,
      },
    ];
  } finally {
    await pool().end();
    await parts.stop();
  }
}
