import { payAttention } from "../platform/chain/attention";
import { provider } from "../platform/chain/client";
import { readFinalized } from "../platform/chain/finality";
import { db, type Transaction } from "../platform/db/client";
import type { IndexerCursor } from "../platform/db/generated/client";
import { withLock } from "../platform/db/lock";
import { log } from "../platform/log";
import { config } from "../platform/settings/config";
import { singleton } from "../platform/singleton";
import { rewindFollowers } from "./followers";
import { paced } from "./pace";
import { addEvents, removeEventsAfter } from "./projection";
import { type Header, type Position, readHeader, readStretch, type Stretch } from "./read-blocks";

/** Hashes are kept this far behind the finalized block, for chains whose "finalized" is a guess. */
const SPARE_HASHES = 128;

/** With no new block for this long, the logs are read again and the other endpoints are asked. */
const STANDSTILL_MS = 2_000;

const state = singleton("indexer", (): { next?: Promise<void>; readAt: number } => ({ readAt: 0 }));

/** Brings the projection up to the head that the chain has now. Callers who wait together share one run. */
export function syncIndex(): Promise<void> {
  const run: Promise<void> = (state().next ??= withLock("indexer", () => {
    state().next = undefined;
    return paced(catchUp);
  }).finally(() => {
    if (state().next === run) state().next = undefined;
  }));
  return run;
}

async function catchUp(): Promise<void> {
  const askedAt = new Date();
  let head = await readHeader("latest");
  let cursor = await loadCursor();
  let isRereadDue = head.number <= cursor.blockNumber && performance.now() - state().readAt > STANDSTILL_MS;
  if (isRereadDue && (await provider().preferNewest())) head = await readHeader("latest");
  isRereadDue &&= head.number >= config().START_BLOCK;

  if (head.number <= cursor.blockNumber) {
    const known = await db().indexedBlock.findUnique({ where: { number: head.number } });
    // Time only grows along a fork, which tells where no hash was kept.
    const forked = known
      ? known.hash !== head.hash
      : head.time > cursor.blockTime && cursor.blockNumber >= config().START_BLOCK;
    if (forked) cursor = await undoReorg(cursor, head);
    // An older head on our own fork is a node that lags or a chain that was rolled back. Its next block tells which.
    else if (head.number < cursor.blockNumber) return;
  }

  if (cursor.blockNumber < head.number || isRereadDue) {
    const finalized = await readFinalized(head.number).catch(() => cursor.finalizedBlock);
    do {
      const stretch = await readStretch(await positionOf(cursor), head);
      const known = await db().indexedBlock.findUnique({ where: { number: cursor.blockNumber } });
      const forked = known !== null && known.hash !== stretch.parentHash;
      cursor = forked ? await undoReorg(cursor, head) : await save(cursor, stretch, head, finalized);
      if (stretch.events.length > 0) payAttention();
    } while (cursor.blockNumber < head.number);
    state().readAt = performance.now();
  }
  await db().indexerCursor.updateMany({
    where: { blockNumber: cursor.blockNumber, OR: [{ caughtUpAt: null }, { caughtUpAt: { lt: askedAt } }] },
    data: { caughtUpAt: askedAt },
  });
}

async function positionOf({ blockNumber }: IndexerCursor): Promise<Position> {
  const { _max: newest } = await db().chainEvent.aggregate({ _max: { blockNumber: true } });
  return { block: blockNumber, lastEventBlock: newest.blockNumber ?? config().START_BLOCK - 1 };
}

async function loadCursor(): Promise<IndexerCursor> {
  const { CHAIN_ID, REGISTRY_ADDRESS, START_BLOCK } = config();
  const deployment = `${CHAIN_ID}:${REGISTRY_ADDRESS}`;
  const start = {
    deployment,
    blockNumber: START_BLOCK - 1,
    blockTime: new Date(0),
    finalizedBlock: -1,
    headBlock: 0,
  };
  const cursor = (await db().indexerCursor.findFirst()) ?? (await db().indexerCursor.create({ data: start }));
  if (cursor.deployment === deployment) return cursor;
  throw new Error(
    `This database holds the proofs of ${cursor.deployment}, and the settings name ${deployment}.`,
  );
}

/**
 * The lock ends with its connection, and nobody tells the holder. So each write first checks that the
 * cursor is where it was, and that the block which it builds on has not been replaced.
 */
async function claimCursor(
  tx: Transaction,
  cursor: IndexerCursor,
  base: { number: number; hash: string } | null,
): Promise<void> {
  const [now] = await tx.$queryRaw<
    { blockNumber: number }[]
  >`SELECT "blockNumber" FROM "IndexerCursor" FOR UPDATE`;
  const known = base && (await tx.indexedBlock.findUnique({ where: { number: base.number } }));
  if (now?.blockNumber !== cursor.blockNumber || (known && known.hash !== base.hash)) {
    throw new Error("Another indexer, or a rebuild, has moved the cursor.");
  }
}

function save(
  cursor: IndexerCursor,
  { parentHash, last, hashes, events }: Stretch,
  head: Header,
  finalized: number,
): Promise<IndexerCursor> {
  const finalizedBlock = Math.min(finalized, last.number);
  return db().$transaction(async (tx) => {
    await claimCursor(tx, cursor, { number: cursor.blockNumber, hash: parentHash });
    const kept = [...hashes].map(([number, hash]) => ({ number, hash }));
    await tx.indexedBlock.createMany({ data: kept, skipDuplicates: true });
    // Hashes are sparse, so the newest of the old ones stays for a reorg to go back to.
    await tx.$executeRaw`DELETE FROM "IndexedBlock" WHERE number <
      (SELECT max(number) FROM "IndexedBlock" WHERE number <= ${finalizedBlock - SPARE_HASHES})`;
    await addEvents(tx, events);
    const leadMs = Math.max(cursor.leadMs, last.time.getTime() - Date.now());
    const data = { blockNumber: last.number, blockTime: last.time, finalizedBlock, headBlock: head.number };
    return tx.indexerCursor.update({ where: { id: 1 }, data: { ...data, leadMs } });
  });
}

async function undoReorg(cursor: IndexerCursor, head: Header): Promise<IndexerCursor> {
  const common = await lastCommonBlock(head);
  if (common?.number === cursor.blockNumber) throw new Error("The RPC answers from two forks at once.");
  const blockNumber = common?.number ?? config().START_BLOCK - 1;
  log().warn({ from: cursor.blockNumber, to: blockNumber }, "undoing a reorg");
  return db().$transaction(async (tx) => {
    await claimCursor(tx, cursor, common);
    await tx.indexedBlock.deleteMany({ where: { number: { gt: blockNumber } } });
    await removeEventsAfter(tx, blockNumber);
    await rewindFollowers(tx, blockNumber);
    const finalizedBlock = Math.min(cursor.finalizedBlock, blockNumber);
    const data = { blockNumber, blockTime: common?.time ?? new Date(0), finalizedBlock, caughtUpAt: null };
    return tx.indexerCursor.update({ where: { id: 1 }, data: { ...data, leadMs: 0 } });
  });
}

async function lastCommonBlock(head: Header): Promise<Header | null> {
  const known = await db().indexedBlock.findMany({
    where: { number: { lte: head.number } },
    orderBy: { number: "desc" },
  });
  for (const { number, hash } of known) {
    const header = await readHeader(number);
    if (header.hash === hash) return header;
  }
  return null;
}
