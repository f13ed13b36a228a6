import { randomBytes } from "node:crypto";
import { bytesToHex } from "viem";
import { leafNumber } from "@/lib/core/stamps/marked-batch";
import { NODE_BYTES, nodeAt } from "@/lib/core/stamps/merkle";
import { forEachPaced } from "@/lib/core/timing/pace";
import { db, pool } from "../platform/db/client";
import { withLock } from "../platform/db/lock";
import { config } from "../platform/settings/config";
import { buildWitnessTree, createWitnessHasher, type WitnessLeaf } from "./tree";

// These queries go around Prisma, which would hold up the process for seconds over 100,000 rows.

const bytesOf = (hex: string): Buffer => Buffer.from(hex.slice(2), "hex");

/**
 * Makes one round of the newest batch that has none, and of the tokens' hashes that are in none. A batch from
 * before there were witnesses is no special case. False if there was nothing to do.
 */
export function closeRound(): Promise<boolean> {
  return withLock("witness-rounds", async () => {
    const { rows: batches } = await pool().query<{ root: string }>(
      `SELECT root FROM "Batch" b WHERE NOT EXISTS (SELECT FROM "WitnessRound" WHERE "batchRoot" = b.root)
       ORDER BY "closedAt" DESC LIMIT 1`,
    );
    const { rows: tokens } = await pool().query<{ hash: string }>(
      `SELECT DISTINCT hash FROM "Token" t WHERE NOT EXISTS (SELECT FROM "WitnessedHash" WHERE hash = t.hash) LIMIT $1`,
      [config().BATCH_SIZE],
    );
    if (batches.length + tokens.length === 0) return false;
    await saveRound(
      batches[0]?.root,
      tokens.map(({ hash }) => hash),
    );
    return true;
  });
}

async function saveRound(batchRoot: string | undefined, hashes: string[]): Promise<void> {
  const stamps = batchRoot ? await leavesOf(batchRoot) : [];
  const count = stamps.length + hashes.length;
  const seed = randomBytes(NODE_BYTES);
  const hasher = await createWitnessHasher(seed);
  const nodes = await buildWitnessTree(
    count,
    (index) => (index < stamps.length ? stamps[index] : [bytesOf(hashes[index - stamps.length] as string)]),
    hasher,
  );
  const top = batchRoot ? hasher.pair(nodeAt(nodes, 0), bytesOf(batchRoot)) : nodeAt(nodes, 0);
  // One statement, so a crash leaves either the whole round or none of it.
  await pool().query(
    `WITH round AS (
       INSERT INTO "WitnessRound" (top, "batchRoot", count, seed, nodes) VALUES ($1, $2, $3, $4, $5) RETURNING id)
     INSERT INTO "WitnessedHash" (hash, "roundId", leaf)
     SELECT hash, round.id, $7::int + place - 1
     FROM round, unnest(string_to_array($6, ',')) WITH ORDINALITY AS token (hash, place)`,
    [bytesToHex(top), batchRoot, count, seed, Buffer.from(nodes.buffer), hashes.join(), stamps.length],
  );
}

/** In the batch's own order, so that a stamp's row need not change. An erased stamp leaves a gap. */
async function leavesOf(root: string): Promise<(WitnessLeaf | undefined)[]> {
  const batch = await db().batch.findUniqueOrThrow({ where: { root } });
  const { rows } = await pool().query<{ hash: string; position: number }>(
    `SELECT hash, position FROM "Stamp" WHERE "batchRoot" = $1`,
    [root],
  );
  const leaves = new Array<WitnessLeaf | undefined>(batch.count).fill(undefined);
  await forEachPaced(rows.length, (row) => {
    const { hash, position } = rows[row] as (typeof rows)[number];
    leaves[leafNumber(position, batch)] = [bytesOf(hash), nodeAt(batch.nodes, position)];
  });
  return leaves;
}
