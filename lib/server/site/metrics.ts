import { Gauge } from "prom-client";
import { db, pool } from "../platform/db/client";
import { describeError, log } from "../platform/log";
import { metrics } from "../platform/metrics";
import { singleton } from "../platform/singleton";

const gauges = singleton("gauges", () => {
  const gauge = (name: string, help: string, ...labelNames: string[]): Gauge =>
    new Gauge({ name: `sealstone_${name}`, help, labelNames, registers: [metrics().registry] });
  return {
    databaseUp: gauge("database_up", "1 if this scrape could read Postgres."),
    connections: gauge(
      "database_connections",
      "This instance's pool, and callers that wait for it.",
      "state",
    ),
    block: gauge("indexer_block", "The last block that was indexed."),
    caughtUp: gauge("indexer_caught_up_timestamp_seconds", "When the indexer last had every block."),
    jobs: gauge("jobs", "Jobs in the queue that all instances share.", "name", "state"),
  };
});

/** In Prometheus's text format. It answers during an outage too, which is when it is needed. */
export async function renderMetrics(): Promise<string> {
  const { connections, databaseUp } = gauges();
  connections.set({ state: "busy" }, pool().totalCount - pool().idleCount);
  connections.set({ state: "idle" }, pool().idleCount);
  connections.set({ state: "waiting" }, pool().waitingCount);
  try {
    await readSharedState();
    databaseUp.set(1);
  } catch (error) {
    log().debug({ error: describeError(error) }, "metrics could not read the database");
    databaseUp.set(0);
  }
  return metrics().registry.metrics();
}

async function readSharedState(): Promise<void> {
  const { block, caughtUp, jobs } = gauges();
  const cursor = await db().indexerCursor.findFirst();
  block.set(cursor?.blockNumber ?? 0);
  caughtUp.set((cursor?.caughtUpAt?.getTime() ?? 0) / 1000);

  // The queue's table is made with the first job.
  const queue = await pool().query("SELECT FROM pg_tables WHERE schemaname = 'pgboss' AND tablename = 'job'");
  if (!queue.rowCount) return;
  const { rows } = await pool().query<{ name: string; state: string; count: number }>(
    "SELECT name, state, count(*)::int FROM pgboss.job GROUP BY name, state",
  );
  jobs.reset();
  for (const { count, ...labels } of rows) jobs.set(labels, count);
}
