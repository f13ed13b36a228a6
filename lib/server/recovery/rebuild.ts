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
const MAX_ATTEMPTS = 20;

/** Empties the projection. The indexer then reads the chain from START_BLOCK, and until then pages say `unknown`. */
export async function emptyProjection(databaseUrl: string): Promise<void> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await truncate(databaseUrl);
    } catch (error) {
      // A job's query can hold one of the tables while it waits for the cursor, so the cursor too must be let go.
      if ((error as { code?: string }).code !== DEADLOCK || attempt === MAX_ATTEMPTS) throw error;
    }
  }
}

function truncate(databaseUrl: string): Promise<void> {
  return withConnection(databaseUrl, async (client) => {
    await client.query('BEGIN; LOCK "IndexerCursor"');
    // A request reads the cursor before the rows. One that is past it would take empty tables for the truth.
    await sleep(READERS_FINISH_MS);
    const tables = [...CACHE_TABLES, ...PROJECTION_TABLES].map((name) => `"${name}"`);
    await client.query(`TRUNCATE ${tables.join()}; COMMIT`);
  });
}
