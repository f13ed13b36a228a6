import type PgBoss from "pg-boss";
import { pool } from "../db/client";
import { describeError, log } from "../log";
import { config } from "../settings/config";
import { singleton } from "../singleton";
import { shortfallOf, wakeFundedJobs } from "./funds";
import type { AnyJob } from "./job";
import { boss, enqueue, openQueue } from "./queue";

const UPKEEP_INTERVAL_MS = 5_000;

const state = singleton("worker", () => ({
  running: new Map<Promise<void>, string>(),
  choresScheduled: false,
  upkeepAt: 0,
}));

const isEnabled = (job: AnyJob): boolean => job.enabled?.() ?? true;

async function scheduleChores(jobs: AnyJob[]): Promise<void> {
  if (state().choresScheduled) return;
  for (const job of jobs) await openQueue(job.name);
  for (const { name } of jobs.filter((job) => isEnabled(job) && job.everySeconds))
    await enqueue({ name }, [{}]);
  state().choresScheduled = true;
}

/** Starts the jobs that are due, as far as there is room, and returns how many. It does not wait for them. */
export async function startDueJobs(jobs: AnyJob[]): Promise<number> {
  await scheduleChores(jobs);
  await upkeep();
  const { running } = state();
  const due = await pool().query<{ name: string }>({
    // Prepared, because planning over a partition for each queue costs more than the query.
    name: "due-jobs",
    text: "SELECT DISTINCT name FROM pgboss.job WHERE state < 'active' AND start_after < now()",
  });
  let started = 0;
  for (const handler of jobs.filter(isEnabled)) {
    const { name } = handler;
    const room = (handler.concurrency ?? 4) - [...running.values()].filter((other) => other === name).length;
    if (room <= 0 || !due.rows.some((row) => row.name === name)) continue;
    for (const job of await (await boss()).fetch<object>(name, { batchSize: room })) {
      const run: Promise<void> = runJob(handler, job).finally(() => running.delete(run));
      running.set(run, name);
      started++;
    }
  }
  return started;
}

export function runningJobs(): Promise<void>[] {
  return [...state().running.keys()];
}

/** Frees the jobs of dead processes, and those that waited for funds. */
async function upkeep(): Promise<void> {
  if (Date.now() < state().upkeepAt) return;
  state().upkeepAt = Date.now() + UPKEEP_INTERVAL_MS;
  await (await boss()).expire();
  await capBackoff();
  // It asks the chain, and a silent node must not hold up the jobs that need none.
  wakeFundedJobs().catch((error: unknown) => log().debug({ error: describeError(error) }, "balances unread"));
}

async function capBackoff(): Promise<void> {
  await pool().query(
    `UPDATE pgboss.job SET start_after = now() + make_interval(secs => $1)
     WHERE state = 'retry' AND start_after > now() + make_interval(secs => $1)`,
    [config().MAX_RETRY_SECONDS],
  );
}

/** In an outage every stamp adds a job that fails. The last to fail does the work of them all. */
async function dropTwins(name: string, { id, data }: PgBoss.Job): Promise<void> {
  await pool().query(
    "DELETE FROM pgboss.job WHERE name = $1 AND state = 'retry' AND data = $2 AND id <> $3",
    [name, data, id],
  );
}

async function runJob(handler: AnyJob, job: PgBoss.Job): Promise<void> {
  const { name } = handler;
  const update = (set: string): Promise<unknown> =>
    pool().query(`UPDATE pgboss.job SET ${set} WHERE name = $1 AND id = $2`, [name, job.id]);
  const heartbeat = setInterval(() => update("started_on = now()").catch(() => {}), UPKEEP_INTERVAL_MS);
  const queue = await boss();
  try {
    try {
      const delaySeconds = (await handler.run(job.data as never))?.againInSeconds ?? handler.everySeconds?.();
      if (delaySeconds !== undefined) await enqueue({ name }, [job.data], { delaySeconds });
      // The chain and the tables are the record. Finished jobs would only slow the queue down.
      await queue.deleteJob(name, job.id);
    } catch (error) {
      const message = describeError(error);
      log().warn({ job: name, ...job.data, error: message }, "job failed");
      if (error instanceof Error && error.name === "FinalJobError") await update("retry_limit = retry_count");
      // In this order, so that two which fail at once cannot drop each other.
      await dropTwins(name, job);
      await queue.fail(name, job.id, { message, ...shortfallOf(error) });
      await capBackoff();
    }
  } catch (error) {
    // The job expires without its heartbeat, and runs again.
    log().warn({ job: name, error: describeError(error) }, "job's outcome was not saved");
  } finally {
    clearInterval(heartbeat);
  }
}
