import type pg from "pg";

/** A host that vanishes closes nothing, and by default Postgres would keep its locks for two hours. */
const KEEPALIVES = {
  tcp_keepalives_idle: "30",
  tcp_keepalives_interval: "10",
  tcp_keepalives_count: "3",
  tcp_user_timeout: "60s",
};

/**
 * For a session that takes locks. Keepalives are answered by a pooler in between, and by the kernel of a
 * frozen host, so such a session must also be heard from.
 */
export const SILENCE_LIMITS = { idle_session_timeout: "90s", idle_in_transaction_session_timeout: "90s" };
export const HEARTBEAT_MS = 10_000;

/** Prisma's adapter reads and writes times as if the session were in UTC, and pg reads only this style. */
const TIMES = { timezone: "UTC", datestyle: "ISO" };

/** By a query, because a pooler refuses settings that come with the connection. */
export async function prepareSession(client: pg.ClientBase, settings: Record<string, string>): Promise<void> {
  await client.query(
    // Postgres before 14 lacks `idle_session_timeout`.
    `SELECT set_config(key, value, false) FROM json_each_text($1)
     WHERE key <> 'idle_session_timeout' OR current_setting(key, true) IS NOT NULL`,
    [JSON.stringify({ ...KEEPALIVES, ...settings, ...TIMES })],
  );
}
