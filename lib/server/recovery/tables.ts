import pg from "pg";
import { SealstoneError } from "@/lib/core/errors";
import type { Entry } from "./backup-file";

const PAGE_BYTES = 4 * 1024 ** 2;
const MAX_PAGE_ROWS = 5_000;

const quoted = pg.escapeIdentifier;

/** Asks the catalog, so that a migration's new table needs no change here. The job queue has its own schema. */
async function listTables(client: pg.Client): Promise<Map<string, string>> {
  const { rows } = await client.query<{ name: string; columns: string }>(
    `SELECT relname AS name, string_agg(quote_ident(attname), ',' ORDER BY attnum) AS columns
     FROM pg_class JOIN pg_attribute ON attrelid = pg_class.oid
     WHERE relnamespace = current_schema()::regnamespace AND relkind = 'r' AND relname <> '_prisma_migrations'
       AND attnum > 0 AND NOT attisdropped AND attgenerated = ''
     GROUP BY relname ORDER BY relname`,
  );
  return new Map(rows.map(({ name, columns }) => [name, columns]));
}

/** The header, then every table as of one moment, whatever a running server does meanwhile. */
export async function* dumpTables(client: pg.Client): AsyncGenerator<Entry> {
  await client.query("BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY; SET LOCAL DateStyle = ISO");
  const tables = [...(await listTables(client)).keys()];
  if (tables.length === 0)
    throw new SealstoneError("InvalidInput", "This database holds nothing of Sealstone's.");
  // A rebuild would otherwise empty tables even for this snapshot.
  await client.query(`LOCK "IndexerCursor", ${tables.map(quoted).join()} IN ACCESS SHARE MODE`);
  const applied = await client.query<{ name: string }>(
    "SELECT migration_name AS name FROM _prisma_migrations WHERE finished_at IS NOT NULL ORDER BY 1",
  );
  const migrations = applied.rows.map(({ name }) => name);
  yield { kind: "sealstone-backup", version: 1, createdAt: new Date().toISOString(), migrations };

  for (const table of tables) yield* dumpRows(client, table);
  const sequences = await client.query<{ name: string; value: string }>(
    `SELECT sequencename AS name, last_value::text AS value FROM pg_sequences
     WHERE schemaname = current_schema() AND last_value IS NOT NULL`,
  );
  for (const sequence of sequences.rows) yield { kind: "sequence", ...sequence };
  await client.query("COMMIT");
}

async function* dumpRows(client: pg.Client, table: string): AsyncGenerator<Entry> {
  const from = `FROM ${quoted(table)} whole_row`;
  // One batch's tree can take as much memory as 100,000 other rows.
  const largest = await client.query<{ bytes: number | null }>(
    `SELECT max(pg_column_size(whole_row)) AS bytes ${from}`,
  );
  const pageRows = Math.min(Math.ceil(PAGE_BYTES / (largest.rows[0]?.bytes ?? 1)), MAX_PAGE_ROWS);
  await client.query(`DECLARE pages NO SCROLL CURSOR FOR SELECT whole_row::text AS text ${from}`);
  for (;;) {
    const { rows } = await client.query<{ text: string }>(`FETCH ${pageRows} FROM pages`);
    if (rows.length === 0) break;
    yield { kind: "rows", table, rows: rows.map(({ text }) => text) };
  }
  await client.query("CLOSE pages");
}

export async function isEmpty(client: pg.Client): Promise<boolean> {
  for (const table of (await listTables(client)).keys()) {
    if ((await client.query(`SELECT FROM ${quoted(table)} LIMIT 1`)).rowCount) return false;
  }
  return true;
}

/** Fills empty tables in one transaction. They must have the shape that they had in the backup. */
export async function loadTables(client: pg.Client, entries: AsyncIterable<Entry>): Promise<void> {
  await client.query("BEGIN");
  const tables = await listTables(client);
  const resumeRules = await suspendRules(client, [...tables.keys()]);
  for await (const entry of entries) {
    if (entry.kind === "sequence")
      await client.query("SELECT setval($1, $2)", [quoted(entry.name), entry.value]);
    if (entry.kind !== "rows") continue;
    const [table, columns] = [quoted(entry.table), tables.get(entry.table)];
    if (!columns) throw new SealstoneError("InvalidInput", `No migration makes the backup's table ${table}.`);
    await client.query(
      `INSERT INTO ${table} (${columns}) OVERRIDING SYSTEM VALUE SELECT ${columns} FROM unnest($1::${table}[])`,
      [entry.rows],
    );
  }
  await resumeRules();
  await client.query("COMMIT; ANALYZE");
}

/** Lets tables be filled in any order, and keeps triggers from acting twice. It needs no superuser. */
async function suspendRules(client: pg.Client, tables: string[]): Promise<() => Promise<unknown>> {
  const { rows: keys } = await client.query<{ drop: string; add: string }>(
    `SELECT format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname) AS drop,
       format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) AS add
     FROM pg_constraint WHERE contype = 'f' AND connamespace = current_schema()::regnamespace`,
  );
  const triggers = (action: string): string[] =>
    tables.map((table) => `ALTER TABLE ${quoted(table)} ${action} TRIGGER USER`);
  await client.query([...keys.map(({ drop }) => drop), ...triggers("DISABLE")].join(";"));
  return () => client.query([...keys.map(({ add }) => add), ...triggers("ENABLE")].join(";"));
}
