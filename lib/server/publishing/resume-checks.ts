import { serviceAccounts } from "../platform/chain/accounts";
import { pool } from "../platform/db/client";
import type { Job } from "../platform/jobs/job";
import { enqueue } from "../platform/jobs/queue";
import { config } from "../platform/settings/config";
import { oracleJob } from "./oracle";

/**
 * Gives each submitted file that has no oracle job a new one. A reorg can drop a report before the indexer
 * sees it, and a restored backup has no jobs. A job that failed for good in this round is left to an admin.
 */
export const resumeChecksJob: Job = {
  name: "resume-checks",
  enabled: () => serviceAccounts().oracle !== undefined,
  everySeconds: () => Math.min(config().MAX_RETRY_SECONDS, 60),
  async run(): Promise<void> {
    const { rows } = await pool().query<{ tokenId: string }>(
      `SELECT id::text AS "tokenId" FROM "Token" token
       WHERE "publicationState" = 'pending' AND "deletedAt" IS NULL
         AND deadline >= (SELECT "blockTime" FROM "IndexerCursor")
         AND NOT EXISTS (
           SELECT FROM pgboss.job WHERE name = 'oracle' AND data->>'tokenId' = token.id::text
             AND (state <> 'failed' OR completed_on > (
               SELECT max(time) FROM "ChainEvent" WHERE "tokenId" = token.id AND name = 'FileSubmitted')))`,
    );
    await enqueue(oracleJob, rows);
  },
};
