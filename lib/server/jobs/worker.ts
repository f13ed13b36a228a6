import type PgBoss from "pg-boss";
import { config } from "../config";
import { pool } from "../db/client";
import { describeError, log } from "../log";
import { singleton } from "../singleton";
import { shortfallOf, wakeFundedJobs } from "./funds";
import type { JobHandler } from "./handler";
import { handlers } from "./handlers";
import { boss, enqueue, type JobName, type JobPayloads } from "./queue";

type Payload = JobPayloads[JobName];

const UPKEEP_INTERVAL_MS = 5_000;

const state = singleton("worker", () => ({
  running: new Map<Promise<void>, JobName>(),
  choresScheduled: false,
  upkeepAt: 0,
}));

function ownHandlers(): [JobName, JobHandler<Payload>][] {
  const all = Object.entries(handlers) as [JobName, JobHandler<Payload>][];
  return all.filter(([, handler]) => handler.enabled?.() ?? true);
}

async function scheduleChores(): Promise<void> {
  if (state().choresScheduled) return;
  for (const [name, handler] of ownHandlers()) {
    if (handler.everySeconds) await enqueue(name, [{} as Payload]);
  }
  state().choresScheduled = true;
}

/** Starts the jobs that are due, as far as there is room, and returns how many. It does not wait for them. */
export async function startDueJobs(): Promise<number> {
  await scheduleChores();
  await upkeep();
  const { running } = state();
  const due = await pool().query<{ name: string }>(
    "SELECT DISTINCT name FROM pgboss.job WHERE state < 'active' AND start_after < now()",
  );
  let started = 0;
  for (const [name, handler] of ownHandlers()) {
    const room = (handler.concurrency ?? 4) - [...running.values()].filter((other) => other === name).length;
    if (room <= 0 || !due.rows.some((row) => row.name === name)) continue;
    for (const job of await (await boss()).fetch<Payload>(name, { batchSize: room })) {
      const run: Promise<void> = runJob(name, handler, job).finally(() => running.delete(run));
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
async function dropTwins(name: JobName, { id, data }: PgBoss.Job<Payload>): Promise<void> {
  await pool().query(
    "DELETE FROM pgboss.job WHERE name = $1 AND state = 'retry' AND data = $2 AND id <> $3",
    [name, data, id],
  );
}

async function runJob(name: JobName, handler: JobHandler<Payload>, job: PgBoss.Job<Payload>): Promise<void> {
  const update = (set: string): Promise<unknown> =>
    pool().query(`UPDATE pgboss.job SET ${set} WHERE name = $1 AND id = $2`, [name, job.id]);
  const heartbeat = setInterval(() => update("started_on = now()").catch(() => {}), UPKEEP_INTERVAL_MS);
  const queue = await boss();
  try {
    try {
      const delaySeconds = (await handler.run(job.data))?.againInSeconds ?? handler.everySeconds?.();
      if (delaySeconds !== undefined) await enqueue(name, [job.data], { delaySeconds });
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
