import PgBoss from "pg-boss";
import { pool, type Transaction } from "../db/client";
import { withLock } from "../db/lock";
import { describeError, log } from "../log";
import { singleton } from "../singleton";
import type { Job } from "./job";

/** With the worker's cap on the backoff, this outlasts a 14-day window. */
export const RETRY_LIMIT = 5_000;

const state = singleton("queue", () => ({ started: new Map<string, Promise<unknown>>() }));

/** Runs `start` once a process, or again after it failed. Two at once can deadlock, also from two instances. */
function once<T>(name: string, start: () => Promise<T>): Promise<T> {
  const { started } = state();
  if (!started.has(name)) {
    const starting = withLock("queues", start);
    started.set(name, starting);
    starting.catch(() => started.delete(name));
  }
  return started.get(name) as Promise<T>;
}

export function boss(): Promise<PgBoss> {
  return once("pg-boss", () => {
    const db = { executeSql: (text: string, values: unknown[]) => pool().query(text, values) };
    // The worker does the upkeep itself, so that a host with only a cron gets it too.
    return new PgBoss({ db, supervise: false, schedule: false })
      .on("error", (error) => log().warn({ error: describeError(error) }, "job queue"))
      .start();
  });
}

export async function openQueue(name: string): Promise<PgBoss> {
  const queues = await boss();
  await once(`queue ${name}`, () => queues.createQueue(name, { name, policy: "short" }));
  return queues;
}

export interface EnqueueOptions {
  /** The transaction that makes the jobs due. */
  tx?: Transaction;
  delaySeconds?: number;
}

/** A job that already waits with the same payload is not added again, and runs at the earlier time. */
export async function enqueue<Payload extends object>(
  { name }: Pick<Job<Payload>, "name"> & Partial<Job<Payload>>,
  payloads: NoInfer<Payload>[],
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
  await (await openQueue(name)).insert(jobs, { db: { executeSql } });
  await executeSql(
    `UPDATE pgboss.job SET start_after = $3::text::timestamptz WHERE name = $1 AND state = 'created'
     AND COALESCE(singleton_key, '') = ANY($2::text[]) AND start_after > $3::text::timestamptz`,
    [name, jobs.map((job) => job.singletonKey), startAfter],
  );
}
