import type { IndexedEvent } from "../indexer/events";
import type { Transaction } from "../platform/db/client";
import { Prisma } from "../platform/db/generated/client";
import { appendSelected } from "./append";

/** Nothing in a log is rewritten: each event of a dropped block gets a later one that takes it back. */
export async function tellOfReorg(tx: Transaction, lastGoodBlock: number): Promise<void> {
  await appendSelected(
    tx,
    Prisma.sql`SELECT account, 'event.undone', "proofId", jsonb_build_object('eventId', id::text, 'eventType', type), NULL::text, NULL::int
      FROM "AccountEvent" WHERE "blockNumber" > ${lastGoodBlock} ORDER BY id DESC`,
  );
  await tx.accountEvent.updateMany({
    where: { blockNumber: { gt: lastGoodBlock } },
    data: { source: null, blockNumber: null },
  });
}

export function sourceOf({ transactionHash, logIndex }: IndexedEvent): string {
  return `${transactionHash}:${logIndex}`;
}
