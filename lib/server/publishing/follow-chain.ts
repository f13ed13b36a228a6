import type { Hex } from "@/lib/core/values/hash";
import type { Follower } from "../indexer/followers";
import type { Transaction } from "../platform/db/client";
import { Prisma } from "../platform/db/generated/client";
import { enqueue } from "../platform/jobs/queue";
import { delegateJob } from "./delegate";
import { oracleJob } from "./oracle";

/** Starts the oracle for what was submitted. An upload starts the delegate, and this resumes it after a reorg or a new payment. */
export const publishingFollower: Follower = {
  async events(tx, events) {
    const ids = [...new Set(events.flatMap(({ tokenId }) => tokenId ?? []))];
    await resume(tx, Prisma.sql`id = ANY(string_to_array(${ids.join()}, ',')::bigint[])`);
  },
  undo: (tx) => resume(tx, Prisma.sql`deadline >= (SELECT "blockTime" FROM "IndexerCursor")`),
};

async function resume(tx: Transaction, which: Prisma.Sql): Promise<void> {
  const open = await tx.$queryRaw<{ tokenId: string; hash: Hex; state: string }[]>`
    SELECT id::text AS "tokenId", hash, "publicationState"::text AS state FROM "Token"
    WHERE "publicationState" IN ('paid', 'pending') AND ${which}`;
  const submitted = open.flatMap(({ tokenId, state }) => (state === "pending" ? [{ tokenId }] : []));
  const paid = open.flatMap(({ tokenId, hash, state }) => (state === "paid" ? [{ tokenId, hash }] : []));
  await enqueue(oracleJob, submitted, { tx });
  await enqueue(delegateJob, paid, { tx });
}
