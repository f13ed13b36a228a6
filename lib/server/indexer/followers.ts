import { db, pool, type Transaction } from "../platform/db/client";
import type { IndexerCursor } from "../platform/db/generated/client";
import { asEvents, eventOrder, type IndexedEvent } from "./events";

/**
 * Acts on what the chain did, once the projection holds it. Followers have a cursor of their own, so that
 * any request can bring the projection up to date without knowing them. A rebuild tells everything again.
 */
export interface Follower {
  events?: (tx: Transaction, events: IndexedEvent[]) => Promise<void>;
  /** A reorg has dropped events that were told. */
  undo?: (tx: Transaction, lastGoodBlock: number) => Promise<void>;
}

const EVENTS_PER_TRANSACTION = 10_000;

/** Tells each indexed event once, in order, in the transaction that moves the followers' cursor. */
export async function tellFollowers(followers: Follower[]): Promise<void> {
  while (await hasNews()) await db().$transaction((tx) => tellNext(tx, followers));
}

export async function rewindFollowers(tx: Transaction, lastGoodBlock: number): Promise<void> {
  await tx.indexerCursor.updateMany({
    where: { followedBlock: { gt: lastGoodBlock } },
    data: { followedBlock: lastGoodBlock, undone: true },
  });
}

async function hasNews(): Promise<boolean> {
  const { rows } = await pool().query({
    name: "news-for-followers",
    text: `SELECT FROM "IndexerCursor" WHERE undone OR (SELECT max("blockNumber") FROM "ChainEvent") > "followedBlock"`,
  });
  return rows.length > 0;
}

async function tellNext(tx: Transaction, followers: Follower[]): Promise<void> {
  // The lock keeps the indexer, and other instances, from moving the projection meanwhile.
  const [cursor] = await tx.$queryRaw<IndexerCursor[]>`SELECT * FROM "IndexerCursor" FOR UPDATE`;
  if (!cursor) return;
  if (cursor.undone) for (const { undo } of followers) await undo?.(tx, cursor.followedBlock);

  const events = await wholeBlocksAfter(tx, cursor.followedBlock);
  if (events.length > 0) for (const follower of followers) await follower.events?.(tx, events);
  await tx.indexerCursor.updateMany({ data: { followedBlock: events.at(-1)?.blockNumber, undone: false } });
}

async function wholeBlocksAfter(tx: Transaction, gt: number): Promise<IndexedEvent[]> {
  const orderBy = [...eventOrder];
  const last = await tx.chainEvent.findFirst({
    where: { blockNumber: { gt } },
    orderBy,
    skip: EVENTS_PER_TRANSACTION,
  });
  return asEvents(
    await tx.chainEvent.findMany({ where: { blockNumber: { gt, lte: last?.blockNumber } }, orderBy }),
  );
}
