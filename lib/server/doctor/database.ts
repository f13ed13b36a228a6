import { randomUUID } from "node:crypto";
import { once } from "node:events";
import type pg from "pg";
import type { Finding } from "@/lib/core/site/doctor";
import { pool } from "../platform/db/client";
import { withConnection } from "../platform/db/connection";
import { plainTextWarning } from "../platform/db/url";
import { hasOwnSecret } from "../platform/secret-check";
import { config } from "../platform/settings/config";
import { expectThat, tryEach } from "./assumptions";

const SESSION_ADVICE = "Connect straight to Postgres, or put the pooler in session mode.";

export function checkDatabase(): Promise<Finding[]> {
  return tryEach("Database", [
    {
      that: "It answers",
      test: async () => `It is Postgres ${await valueOf("current_setting('server_version')")}.`,
      advice: "Check DATABASE_URL, and that the server is running.",
      otherwise: "stop",
    },
    {
      that: "It has Sealstone's tables, and takes writes",
      async test() {
        expectThat(await valueOf(`to_regclass('"Stamp"')`), "It has none of the tables.");
        expectThat((await valueOf("current_setting('transaction_read_only')")) === "off", "It is read-only.");
        return "It does.";
      },
      advice: "Name the primary server, and run `sealstone start` once, which makes the tables.",
      otherwise: "stop",
    },
    {
      that: "It is on this machine, or reached over TLS",
      async test() {
        const warning = plainTextWarning(config().DATABASE_URL);
        expectThat(!warning, warning ?? "");
        return "It is.";
      },
      advice: "Turn on TLS, unless the network is private.",
      otherwise: "warn",
    },
    {
      that: "Its sessions keep time in UTC",
      async test() {
        const zone = await valueOf("current_setting('timezone')");
        expectThat(/^(Etc\/)?UTC$/.test(zone), `They keep it in ${zone}.`);
        return "They do.";
      },
      advice: SESSION_ADVICE,
    },
    { that: "A session keeps its locks and hears notifications", test: trySessions, advice: SESSION_ADVICE },
    {
      that: "ENCRYPTION_SECRET is the one that its records were made with",
      async test() {
        expectThat(config().ENCRYPTION_SECRET, "None is set.");
        expectThat(await hasOwnSecret(), "It is another.");
        return "It is.";
      },
      advice:
        "Set the same ENCRYPTION_SECRET on every instance. Without it, no record is found by its fields.",
    },
  ]);
}

async function valueOf(expression: string): Promise<string> {
  return (await pool().query<{ value: string }>(`SELECT ${expression}::text AS value`)).rows[0]?.value ?? "";
}

/** A pooler in transaction mode hands a connection from client to client, with its locks and its listeners. */
function trySessions(): Promise<string> {
  const name = `doctor_${randomUUID().replaceAll("-", "")}`;
  const tryLock = async (client: pg.Client | pg.Pool): Promise<boolean> =>
    (await client.query("SELECT pg_try_advisory_xact_lock(hashtextextended($1, 0)) AS free", [name])).rows[0]
      .free;
  return withConnection(config().DATABASE_URL, async (first) => {
    await first.query(`SELECT pg_advisory_lock(hashtextextended('${name}', 0)); LISTEN ${name}`);
    expectThat(!(await tryLock(pool())), "A second session took a lock that the first one holds.");
    const heard = once(first, "notification", { signal: AbortSignal.timeout(5_000) }).catch(() => undefined);
    await pool().query(`NOTIFY ${name}`);
    expectThat(await heard, "A notification did not arrive.");
    return "It does.";
  });
}
