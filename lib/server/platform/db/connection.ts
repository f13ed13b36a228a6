import type pg from "pg";
import { SerialClient } from "./serial-client";

/** One connection of its own, for work that runs before or beside a server. Ending it rolls back what is open. */
export async function withConnection<T>(
  databaseUrl: string,
  work: (client: pg.Client) => Promise<T>,
): Promise<T> {
  const client = new SerialClient({ connectionString: databaseUrl, connectionTimeoutMillis: 15_000 });
  // A lost connection also fails the running query, which reports it.
  client.on("error", () => {});
  await client.connect();
  try {
    return await work(client);
  } finally {
    await client.end();
  }
}
