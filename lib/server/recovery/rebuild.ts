import { setTimeout as sleep } from "node:timers/promises";
import { withConnection } from "../platform/db/connection";

/** The tables that follow from the chain alone. */
export const PROJECTION_TABLES = [
  "IndexerCursor",
  "IndexedBlock",
  "ChainEvent",
  "Token",
  "Fee",
  "Window",
  "Confirmation",
  "RoleMember",
  "IssuerTerm",
  "AnchoredRoot",
  "RevokedNullifier",
];

/** What is worked out from them and the others, whenever it is needed. */
export const CACHE_TABLES = ["Crowd", "CrowdChange", "CrowdStanding"];

const READERS_FINISH_MS = 1_000;
const DEADLOCK = "40P01";
const MAX_ATTEMPTS = 10;

/** Empties the projection. The indexer then reads the chain from START_BLOCK, and until then pages say `unknown`. */
export function emptyProjection(databaseUrl: string): Promise<void> {
  return withConnection(databaseUrl, async (client) => {
    await client.query('BEGIN; LOCK "IndexerCursor"');
    // A request reads the cursor before the rows. One that is past it would take empty tables for the truth.
    await sleep(READERS_FINISH_MS);
    const tables = [...CACHE_TABLES, ...PROJECTION_TABLES].map((name) => `"${name}"`);
    await client.query("SAVEPOINT whole");
    for (let attempt = 1; ; attempt++) {
      try {
        return void (await client.query(`TRUNCATE ${tables.join()}; COMMIT`));
      } catch (error) {
        // A job's query can lock two of the tables in the other order.
        if ((error as { code?: string }).code !== DEADLOCK || attempt === MAX_ATTEMPTS) throw error;
        await client.query("ROLLBACK TO whole");
      }
    }
  });
}
