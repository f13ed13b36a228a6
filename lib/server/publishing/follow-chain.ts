import type { Follower } from "../indexer/followers";
import type { Transaction } from "../platform/db/client";
import { Prisma } from "../platform/db/generated/client";
import { enqueue } from "../platform/jobs/queue";
import { delegateJob } from "./delegate";
import { oracleJob } from "./oracle";

/** Starts the oracle for what was submitted. An upload starts the delegate, and this resumes it after a reorg. */
export const publishingFollower: Follower = {
  async events(tx, events) {
    const ids = [...new Set(events.flatMap(({ tokenId }) => tokenId ?? []))];
    await resume(tx, Prisma.sql`id = ANY(string_to_array(${ids.join()}, ',')::bigint[])`);
  },
  undo: (tx) => resume(tx, Prisma.sql`deadline >= (SELECT "blockTime" FROM "IndexerCursor")`),
};

async function resume(tx: Transaction, which: Prisma.Sql): Promise<void> {
  const open = await tx.$queryRaw<{ tokenId: string; state: string }[]>`
    SELECT id::text AS "tokenId", "publicationState"::text AS state FROM "Token"
    WHERE "publicationState" IN ('paid', 'pending') AND ${which}`;
  const inState = (wanted: string): { tokenId: string }[] =>
    open.filter(({ state }) => state === wanted).map(({ tokenId }) => ({ tokenId }));
  await enqueue(oracleJob, inState("pending"), { tx });
  await enqueue(delegateJob, inState("paid"), { tx });
}
