import type pg from "pg";
import { explainRefusal } from "./refusals";
import { SerialClient } from "./serial-client";
import { prepareSession } from "./session";
import { readDatabaseUrl } from "./url";

/** One connection of its own, for work that runs before or beside a server. Ending it rolls back what is open. */
export async function withConnection<T>(
  databaseUrl: string,
  work: (client: pg.Client) => Promise<T>,
  defaults: Record<string, string> = {},
): Promise<T> {
  const { config, settings } = readDatabaseUrl(databaseUrl);
  const client = await connect(config);
  try {
    await prepareSession(client, { ...defaults, ...settings });
    return await work(client);
  } finally {
    await client.end();
  }
}

async function connect(config: pg.ClientConfig): Promise<pg.Client> {
  try {
    const client = new SerialClient({ ...config, connectionTimeoutMillis: 15_000 });
    // A lost connection also fails the running query, which reports it.
    client.on("error", () => {});
    await client.connect();
    return client;
  } catch (error) {
    throw explainRefusal(error);
  }
}
