import type { Capability } from "../platform/capability";
import { pool } from "../platform/db/client";
import type { Job } from "../platform/jobs/job";
import { inclusionOf, type Place } from "./inclusions";

/** A long history is worked off at a pace that a provider's free plan bears. */
const PER_SWEEP = 10;

/** Builds each proof while the node still has the receipts. Rows stay when the projection is rebuilt. */
const inclusionJob: Job = {
  name: "inclusion",
  everySeconds: () => 120,
  async run() {
    const { rows } = await pool().query<Place>(
      `SELECT DISTINCT "transactionHash", "blockNumber" FROM (
         SELECT "transactionHash", "blockNumber" FROM "AnchoredRoot" UNION ALL SELECT "transactionHash", "blockNumber" FROM "Token") place
       WHERE "blockNumber" <= (SELECT "finalizedBlock" FROM "IndexerCursor") AND NOT EXISTS (
         SELECT FROM "Inclusion" kept WHERE (kept."transactionHash", kept."blockNumber") = (place."transactionHash", place."blockNumber")
           AND (kept."retryAt" IS NULL OR kept."retryAt" > now()))
       ORDER BY "blockNumber" DESC LIMIT ${PER_SWEEP}`,
    );
    for (const place of rows) await inclusionOf(place, true);
  },
};

export const inclusion: Capability<never> = { jobs: [inclusionJob] };
