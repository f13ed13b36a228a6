import { PrismaPg } from "@prisma/adapter-pg";
import pg from "pg";
import { describeError, log } from "../log";
import { config } from "../settings/config";
import { singleton } from "../singleton";
import { type Prisma, PrismaClient } from "./generated/client";
import { heldTransaction } from "./held-transaction";
import { SerialClient } from "./serial-client";
import { prepareSession, SILENCE_LIMITS } from "./session";
import { readDatabaseUrl } from "./url";

export type Transaction = Prisma.TransactionClient;

export const pool = singleton("pool", () => {
  const database = readDatabaseUrl(config().DATABASE_URL);
  const connections = new pg.Pool({
    Client: SerialClient,
    ...database.config,
    // With the listener's one, this fills the 20 of a default PgBouncer.
    max: 19,
    connectionTimeoutMillis: 10_000,
    onConnect: (client) => prepareSession(client, { ...SILENCE_LIMITS, ...database.settings }),
  });
  // Without listeners, a connection that Postgres drops would end the process.
  connections.on("error", (error) => log().warn({ error: describeError(error) }, "database connection lost"));
  connections.on("connect", (client) => client.on("error", () => {}));
  return connections;
});

const client = singleton(
  "db",
  () =>
    new PrismaClient({
      adapter: new PrismaPg(pool()),
      // The defaults give up under load.
      transactionOptions: { maxWait: 30_000, timeout: 120_000 },
    }),
);

/** Once a request has written with `atomically`, it reads what it wrote. */
export function db(): PrismaClient {
  return (heldTransaction()?.tx as PrismaClient | undefined) ?? client();
}

/**
 * The write that a request is for. With an `Idempotency-Key`, its transaction stays open for the rest of the
 * request and commits together with the answer. So checks that can be slow come before it.
 */
export function atomically<T>(work: (tx: Transaction) => Promise<T>): Promise<T> {
  return heldTransaction()?.write(client(), work) ?? client().$transaction(work);
}
