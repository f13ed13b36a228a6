import { SealstoneError } from "@/lib/core/errors";
import type { Job, Overview } from "@/lib/core/site/admin";
import { isoTime } from "@/lib/core/text/format";
import { atomically, pool } from "../platform/db/client";
import { boss, RETRY_LIMIT } from "../platform/jobs/queue";

/** A running job renews `started_on`, so an old one has lost its process, and no worker is left to notice. */
const TROUBLED = `(
  state IN ('failed', 'retry')
  OR state = 'created' AND start_after < now() - interval '5 minutes'
  OR state = 'active' AND started_on < now() - interval '5 minutes')`;

export async function troubledJobs(limit: number): Promise<Overview["jobs"]> {
  // This makes the table, where no worker has run yet.
  await boss();
  const { rows } = await pool().query<Omit<Job, "dueAt"> & { dueAt: Date; total: number }>(
    `SELECT id, name, data->>'tokenId' AS "proofId", output->>'message' AS error, start_after AS "dueAt",
       CASE state WHEN 'failed' THEN 'failed' WHEN 'retry' THEN 'retrying' ELSE 'overdue' END AS state,
       retry_count + (started_on IS NOT NULL)::int AS attempts, count(*) OVER ()::int AS total
     FROM pgboss.job job WHERE ${TROUBLED} ORDER BY job.state DESC, created_on LIMIT $1`,
    [limit],
  );
  const items = rows.map(({ id, name, proofId, state, attempts, error, dueAt }) => ({
    id,
    name,
    proofId,
    state,
    attempts,
    error,
    dueAt: isoTime(dueAt),
  }));
  return { total: rows[0]?.total ?? 0, items };
}

/** Makes a job due now, with a new allowance of tries. Jobs are idempotent, so this is always safe. */
export async function retryJob(id: string): Promise<void> {
  const retry = `UPDATE pgboss.job SET state = 'retry', start_after = now(), completed_on = NULL, retry_limit = retry_count + $2
    WHERE id = $1::uuid AND ${TROUBLED}`;
  if (!(await atomically((tx) => tx.$executeRawUnsafe(retry, id, RETRY_LIMIT))))
    throw new SealstoneError("NotFound", "This job is no longer stuck: it is running, or it is done.");
}
