import { PrismaPg } from "@prisma/adapter-pg";
import pg from "pg";
import { describeError, log } from "../log";
import { config } from "../settings/config";
import { singleton } from "../singleton";
import { type Prisma, PrismaClient } from "./generated/client";
import { SerialClient } from "./serial-client";

export type Transaction = Prisma.TransactionClient;

export const pool = singleton("pool", () => {
  const connections = new pg.Pool({
    Client: SerialClient,
    connectionString: config().DATABASE_URL,
    max: 20,
    connectionTimeoutMillis: 10_000,
    // Prisma's adapter reads and writes times as if the session were in UTC.
    options: "-c timezone=UTC",
  });
  // Without listeners, a connection that Postgres drops would end the process.
  connections.on("error", (error) => log().warn({ error: describeError(error) }, "database connection lost"));
  connections.on("connect", (client) => client.on("error", () => {}));
  return connections;
});

export const db = singleton(
  "db",
  () =>
    new PrismaClient({
      adapter: new PrismaPg(pool()),
      // The defaults give up under load.
      transactionOptions: { maxWait: 30_000, timeout: 120_000 },
    }),
);
