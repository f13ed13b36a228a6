import PgBoss from "pg-boss";
import type { Hex } from "@/lib/core/hash";
import { pool, type Transaction } from "../db/client";
import { withLock } from "../db/lock";
import { describeError, log } from "../log";
import { singleton } from "../singleton";

/** Every kind of job. `handlers.ts` says what each does. */
const jobNames = [
  "anchor",
  "check-domains",
  "closing-windows",
  "webhooks",
  "delegate",
  "expire-approvals",
  "forget-expired",
  "oracle",
  "resume-checks",
  "stamp-logs",
  "sweep-messages",
  "sweep-uploads",
] as const;

export type JobName = (typeof jobNames)[number];

/** What a job is told. The others are chores, which look for their own work. */
interface Subjects {
  delegate: { tokenId: string; hash?: Hex };
  oracle: { tokenId: string };
}

export type JobPayloads = {
  [Name in JobName]: Name extends keyof Subjects ? Subjects[Name] : Record<string, never>;
};

/** With the worker's cap on the backoff, this outlasts a 14-day window. */
export const RETRY_LIMIT = 5_000;

const state = singleton("queue", (): { started?: Promise<PgBoss> } => ({}));

export function boss(): Promise<PgBoss> {
  // Making two queues at once can deadlock, also from two instances.
  return (state().started ??= withLock("queues", startBoss).catch((error: unknown) => {
    state().started = undefined;
    throw error;
  }));
}

async function startBoss(): Promise<PgBoss> {
  const db = { executeSql: (text: string, values: unknown[]) => pool().query(text, values) };
  // The worker does the upkeep itself, so that a host with only a cron gets it too.
  const started = await new PgBoss({ db, supervise: false, schedule: false })
    .on("error", (error) => log().warn({ error: describeError(error) }, "job queue"))
    .start();
  for (const name of jobNames) await started.createQueue(name, { name, policy: "short" });
  return started;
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
