import PgBoss from "pg-boss";
import { pool, type Transaction } from "../db/client";
import { describeError, log } from "../log";
import { singleton } from "../singleton";

/** Every kind of job, and what it is told. `handlers.ts` says what each does. */
export interface JobPayloads {
  delegate: { tokenId: string };
  oracle: { tokenId: string };
  "check-domains": Record<string, never>;
  "forget-expired": Record<string, never>;
  "sweep-uploads": Record<string, never>;
}

export type JobName = keyof JobPayloads;

/** With the worker's cap on the backoff, this outlasts a 14-day window. */
export const RETRY_LIMIT = 5_000;

const state = singleton("queue", (): { started?: Promise<PgBoss>; queues: Set<JobName> } => ({
  queues: new Set(),
}));

export function boss(): Promise<PgBoss> {
  return (state().started ??= startBoss().catch((error: unknown) => {
    state().started = undefined;
    throw error;
  }));
}

function startBoss(): Promise<PgBoss> {
  const db = { executeSql: (text: string, values: unknown[]) => pool().query(text, values) };
  // The worker does the upkeep itself, so that a host with only a cron gets it too.
  return new PgBoss({ db, supervise: false, schedule: false })
    .on("error", (error) => log().warn({ error: describeError(error) }, "job queue"))
    .start();
}

/** Call it before a transaction that enqueues: making a queue waits for other users of the job table. */
export async function prepareQueue(name: JobName): Promise<void> {
  if (state().queues.has(name)) return;
  await (await boss()).createQueue(name, { name, policy: "short" });
  state().queues.add(name);
}

export interface EnqueueOptions {
  /** The transaction that makes the jobs due. */
  tx?: Transaction;
  delaySeconds?: number;
}

/** A job that already waits with the same payload is not added again, and runs at the earlier time. */
export async function enqueue<Name extends JobName>(
  name: Name,
  payloads: JobPayloads[Name][],
  { tx, delaySeconds = 0 }: EnqueueOptions = {},
): Promise<void> {
  if (payloads.length === 0) return;
  await prepareQueue(name);
  const executeSql = async (text: string, values: unknown[]): Promise<{ rows: unknown[] }> => {
    await (tx ? tx.$executeRawUnsafe(text, ...values) : pool().query(text, values));
    return { rows: [] };
  };
  const startAfter = new Date(Date.now() + delaySeconds * 1000).toISOString();
  const jobs = payloads.map((data) => ({
    name,
    data,
    singletonKey: JSON.stringify(data),
    startAfter,
    // A running job renews this, so it only ever expires once its process is dead.
    expireInSeconds: 15,
    retryLimit: RETRY_LIMIT,
    retryDelay: 1,
    retryBackoff: true,
    keepUntil: new Date(Date.now() + (delaySeconds + 60 * 86_400) * 1000).toISOString(),
  }));
  await (await boss()).insert(jobs, { db: { executeSql } });
  await executeSql(
    `UPDATE pgboss.job SET start_after = $3::text::timestamptz WHERE name = $1 AND state = 'created'
     AND COALESCE(singleton_key, '') = ANY($2::text[]) AND start_after > $3::text::timestamptz`,
    [name, jobs.map((job) => job.singletonKey), startAfter],
  );
}
