import { withConnection } from "@/lib/server/platform/db/connection";
import { PROJECTION_TABLES } from "@/lib/server/recovery/rebuild";

export const query = (databaseUrl, sql, values = undefined) =>
  withConnection(databaseUrl, async (client) => (await client.query(sql, values)).rows);

/** Every row of these tables, as text and in order. */
export function rowsOf(databaseUrl, tables) {
  return withConnection(databaseUrl, async (client) => {
    const all = {};
    for (const table of tables) {
      const { rows } = await client.query(`SELECT t::text AS row FROM "${table}" t ORDER BY 1`);
      all[table] = rows.map(({ row }) => row);
    }
    return all;
  });
}

/** What the chain says, without the indexer's own bookkeeping. */
export const projectionOf = (databaseUrl) =>
  rowsOf(
    databaseUrl,
    PROJECTION_TABLES.filter((table) => !table.startsWith("Index")),
  );

/** Every row of every table, the job queue's too, as one text. Binary columns show as their bytes. */
export async function dumpOf(databaseUrl) {
  const tables = await query(
    databaseUrl,
    "SELECT schemaname, tablename FROM pg_tables WHERE schemaname IN ('public', 'pgboss')",
  );
  return withConnection(databaseUrl, async (client) => {
    await client.query("SET bytea_output = escape");
    let dump = "";
    for (const { schemaname, tablename } of tables) {
      const { rows } = await client.query(`SELECT t::text AS row FROM ${schemaname}."${tablename}" t`);
      dump += rows.map(({ row }) => row).join("\n");
    }
    return dump;
  });
}
