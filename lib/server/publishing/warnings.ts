import type { PublishingWarning } from "@/lib/core/site/admin";
import { isoTime } from "@/lib/core/text/format";
import { pool } from "../platform/db/client";

const LISTED = 20;

/** The open windows that will be lost unless someone acts, by cause, as the worker last found them. */
export async function publishingWarnings(): Promise<PublishingWarning[]> {
  const { rows } = await pool().query<Omit<PublishingWarning, "closesAt"> & { closesAt: Date }>(
    `SELECT cause, count(*)::int AS total, min(token.deadline) AS "closesAt",
       (array_agg(token.id::text ORDER BY token.deadline, token.id))[1:${LISTED}] AS "proofIds"
     FROM "WindowReview" review JOIN "Token" token ON (token.id, token.hash) = (review."tokenId", review.hash)
     WHERE cause IS NOT NULL AND "publicationState" IN ('paid', 'pending') AND "deletedAt" IS NULL
       AND token.deadline >= (SELECT "blockTime" FROM "IndexerCursor")
       AND review.deadline = (SELECT deadline FROM "Window" WHERE "tokenId" = token.id ORDER BY position DESC LIMIT 1)
     GROUP BY cause ORDER BY "closesAt" LIMIT ${LISTED}`,
  );
  return rows.map((row) => ({ ...row, closesAt: isoTime(row.closesAt) }));
}
