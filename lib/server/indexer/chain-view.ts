import { setTimeout as sleep } from "node:timers/promises";
import { LOCAL_CHAIN_ID } from "@/lib/chain/networks";
import { formatTime } from "@/lib/core/text/format";
import { payAttention } from "../platform/chain/attention";
import { db, pool } from "../platform/db/client";
import { type IndexerCursor, Prisma } from "../platform/db/generated/client";
import { config } from "../platform/settings/config";
import { lastLookFailed, MAX_REST_MS } from "./pace";
import { syncIndex } from "./sync";

/** What the projection knows of the chain, and whether that is recent enough to answer from. */
export interface ChainView {
  /** Chain time, by which windows are judged. */
  time: Date;
  blockNumber: number;
  finalizedBlock: number;
  blocksBehind: number;
  /** Set when newer blocks may be unread: a sentence that says why. */
  unreadable?: string;
}

const SYNC_PATIENCE_MS = 3_000;

/** SQL for the present by the chain's clock, so that an act on this site can be ordered among those on the chain. */
export const CHAIN_NOW = Prisma.sql`clock_timestamp() + coalesce((SELECT "leadMs" FROM "IndexerCursor"), 0) * interval '1 ms'`;

/** Read this before the rows that it vouches for. It catches up first where no indexer has of late. */
export async function chainView(): Promise<ChainView> {
  payAttention();
  return recentView(await readCursor());
}

/** For saying that something does not exist, which only the chain's present head can tell. */
export function currentChainView(): Promise<ChainView> {
  payAttention();
  return catchUp(0);
}

/** For chores and monitors, which must not keep an idle site asking. It may be minutes old: no verdict uses it. */
export async function restingChainView(): Promise<ChainView> {
  const cursor = await readCursor();
  const view = viewOf(cursor);
  const isResting = config().IDLE_CALLS_PER_DAY > 0 && ageMs(cursor) < MAX_REST_MS && !lastLookFailed();
  return isResting && !view.unreadable ? view : recentView(cursor);
}

async function readCursor(): Promise<IndexerCursor | null> {
  // Prepared, because every verification waits for it.
  const { rows } = await pool().query<IndexerCursor>({
    name: "cursor",
    text: `SELECT * FROM "IndexerCursor"`,
  });
  return rows[0] ?? null;
}

async function recentView(cursor: IndexerCursor | null): Promise<ChainView> {
  const maxLagMs = config().MAX_LAG_SECONDS * 1000;
  const isRecent = ageMs(cursor) < Math.min(config().POLL_INTERVAL_MS + 1_000, maxLagMs);
  return isRecent ? viewOf(cursor) : catchUp(maxLagMs);
}

async function catchUp(allowedLagMs: number): Promise<ChainView> {
  const startedAt = Date.now();
  const patience = new AbortController();
  const failed = await Promise.race([
    syncIndex().then(
      () => false,
      () => true,
    ),
    sleep(SYNC_PATIENCE_MS, false, { signal: patience.signal }).catch(() => false),
  ]);
  patience.abort();

  const cursor = await db().indexerCursor.findFirst();
  if (!failed && ageMs(cursor, startedAt) <= allowedLagMs) return viewOf(cursor);
  const cause = failed ? "This site cannot reach the chain" : "This site is still catching up with the chain";
  const since = cursor?.caughtUpAt ? ` since ${formatTime(cursor.caughtUpAt)}` : "";
  return { ...viewOf(cursor), unreadable: `${cause}, so changes${since} may be missing.` };
}

function ageMs(cursor: IndexerCursor | null, now = Date.now()): number {
  return cursor?.caughtUpAt ? now - cursor.caughtUpAt.getTime() : Infinity;
}

function viewOf(cursor: IndexerCursor | null): ChainView {
  if (!cursor) return { time: new Date(0), blockNumber: -1, finalizedBlock: -1, blocksBehind: 0 };
  const { blockTime, blockNumber, finalizedBlock, headBlock } = cursor;
  const blocksBehind = Math.max(0, headBlock - blockNumber);
  const view = { time: blockTime, blockNumber, finalizedBlock, blocksBehind };
  if (Date.now() - blockTime.getTime() <= maxHeadAgeMs()) return view;
  const unreadable = `This site has seen no new block since ${formatTime(blockTime)}, so later changes may be missing.`;
  return { ...view, unreadable };
}

/** A node that has stalled still answers, and would hide a revocation. A local chain may rest for any time. */
function maxHeadAgeMs(): number {
  const { MAX_HEAD_AGE_SECONDS, CHAIN_ID } = config();
  return (MAX_HEAD_AGE_SECONDS ?? (CHAIN_ID === LOCAL_CHAIN_ID ? Infinity : 3_600)) * 1000;
}
