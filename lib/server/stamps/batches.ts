import { bytesToHex } from "viem";
import { batchPathPositions, buildMarkedBatch } from "@/lib/core/stamps/marked-batch";
import { nodeAt } from "@/lib/core/stamps/merkle";
import { createStampHasher, type Leaf } from "@/lib/core/stamps/stamp-hashing";
import type { Hex } from "@/lib/core/values/hash";
import { isRecordId } from "@/lib/core/values/proof-reference";
import { pool } from "../platform/db/client";
import { withLock } from "../platform/db/lock";
import { readPaths } from "../platform/db/tree-nodes";
import { config } from "../platform/settings/config";
import { witnessSoon } from "../witnesses/jobs";

// These queries go around Prisma, which would hold up the process for seconds over 100,000 rows.

/** Closes every batch that is full or whose time has come. Returns the seconds until the next is due. */
export function closeDueBatches(): Promise<number> {
  const { BATCH_SIZE } = config();
  return withLock("batches", async () => {
    for (;;) {
      const { rows } = await pool().query<{ waiting: number; dueAt: Date | null }>(
        `SELECT count(*)::int AS waiting, min("dueAt") AS "dueAt"
         FROM (SELECT "dueAt" FROM "Stamp" WHERE "batchRoot" IS NULL ORDER BY "dueAt" LIMIT $1) next`,
        [BATCH_SIZE],
      );
      if (!rows[0]?.dueAt) return Infinity;
      const seconds = (rows[0].dueAt.getTime() - Date.now()) / 1000;
      if (seconds > 0 && rows[0].waiting < BATCH_SIZE) return seconds;
      await closeBatch(BATCH_SIZE);
      await witnessSoon();
    }
  });
}

async function closeBatch(size: number): Promise<void> {
  const { rows: stamps } = await pool().query<Leaf & { id: string }>(
    `SELECT id, hash, issuer, nullifier FROM "Stamp" WHERE "batchRoot" IS NULL ORDER BY "dueAt" LIMIT $1`,
    [size],
  );
  const hasher = await createStampHasher();
  const { nodes, positions, stampCount } = await buildMarkedBatch(
    stamps.map(({ id }) => (isRecordId(id) ? "record" : "stamp")),
    (index) => hasher.leaf(stamps[index] as Leaf),
    hasher.keccak,
  );
  // One statement, so a crash leaves either the whole batch or none of it.
  await pool().query(
    `WITH batch AS (INSERT INTO "Batch" (root, count, nodes, "stampCount") VALUES ($1, $2, $3, $6))
     UPDATE "Stamp" SET "batchRoot" = $1, position = leaf.position
     FROM unnest(string_to_array($4, ','), string_to_array($5, ',')::int[]) AS leaf (id, position)
     WHERE "Stamp".id = leaf.id AND "batchRoot" IS NULL`,
    [
      bytesToHex(nodeAt(nodes, 0)),
      stamps.length,
      Buffer.from(nodes.buffer),
      stamps.map(({ id }) => id).join(),
      positions.join(),
      stampCount,
    ],
  );
}

/** The path of each of a batch's leaves at these positions. */
export async function merklePaths(root: string, positions: number[]): Promise<Hex[][]> {
  const { rows } = await pool().query<{ stampCount: number | null }>(
    `SELECT "stampCount" FROM "Batch" WHERE root = $1`,
    [root],
  );
  const paths = positions.map((position) => batchPathPositions(position, rows[0]?.stampCount ?? null));
  return readPaths("batch", root, paths);
}
