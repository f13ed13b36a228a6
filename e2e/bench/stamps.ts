import { randomBytes } from "node:crypto";
import { monitorEventLoopDelay } from "node:perf_hooks";
import { setTimeout as sleep } from "node:timers/promises";
import { StandardMerkleTree } from "@openzeppelin/merkle-tree";
import pg from "pg";
import { bytesToHex } from "viem";
import { buildTree, nodeAt } from "@/lib/core/stamps/merkle";
import { createStampHasher } from "@/lib/core/stamps/stamp-hashing";
import { SealstoneClient } from "@/lib/sdk/client";
import { actor } from "../support/actor";
import { query } from "../support/database";
import { bestSeconds, type Figure, seconds, tenfoldRatio, withStack } from "./measure";
import { witnessedBatchFigures } from "./witnessed-batch";

const hex = (bytes) => `0x${randomBytes(bytes).toString("hex")}`;
const times = (count, make) => Array.from({ length: count }, make);
const against = (ours, theirs) => `${ours.toFixed(2)} s against ${theirs.toFixed(2)} s`;

async function treeFigures(): Promise<Figure[]> {
  const leaves = times(100_000, () => ({ hash: hex(32), issuer: hex(20), nullifier: hex(32) }));
  const hasher = await createStampHasher();
  const build = (count) => buildTree(count, (index) => hasher.leaf(leaves[index]), hasher.keccak);
  const root = bytesToHex(nodeAt((await build(100_000)).nodes, 0));
  const delay = monitorEventLoopDelay({ resolution: 1 });
  delay.enable();
  const ours = await bestSeconds(() => build(100_000));
  delay.disable();
  const theirs = await seconds(() => {
    const tree = StandardMerkleTree.of(leaves.map(Object.values), ["bytes32", "address", "bytes32"]);
    if (tree.root !== root) throw new Error("The roots differ.");
  });
  return [
    {
      name: "Tree of 100,000, times as fast as OpenZeppelin's",
      value: theirs / ours,
      atLeast: 8,
      detail: against(ours, theirs),
    },
    {
      name: "Longest stall while it builds, as a share of the build",
      value: delay.max / 1e9 / ours,
      atMost: 0.1,
      detail: `${Math.round(delay.max / 1e6)} ms`,
    },
    {
      name: "Tree of ten times the hashes, times as long",
      value: await tenfoldRatio((share) => seconds(() => build(share * 100_000))),
      atMost: 12,
    },
  ];
}

/** The same rows into a copy of the table, 1,000 to a statement. */
async function plainInsertSeconds(database, count) {
  await database.query('CREATE TABLE plain (LIKE "Stamp" INCLUDING ALL)');
  const tuples = times(
    1_000,
    (_, row) => `($${row * 3 + 1}, $${row * 3 + 2}, $${row * 3 + 3}, '0x${"0".repeat(40)}', false, now())`,
  );
  const statement = `INSERT INTO plain (id, hash, nullifier, issuer, unlisted, "dueAt") VALUES ${tuples}`;
  const batches = times(count / 1_000, () => times(1_000, () => [hex(16), hex(32), hex(32)]).flat());
  return seconds(async () => {
    for (const values of batches) await database.query(statement, values);
  });
}

async function intake(client, count) {
  const requests = times(count / 10_000, () => times(10_000, () => hex(32)));
  let last;
  const time = await seconds(async () => {
    for (const hashes of requests) [last] = await client.stamp(hashes);
  });
  return { time, last };
}

async function intakeFigures({ url, databaseUrl, config }): Promise<Figure[]> {
  const client = new SealstoneClient({ url });
  const database = new pg.Pool({ connectionString: databaseUrl });
  const plain = await plainInsertSeconds(database, 100_000);
  const { time: whole, last } = await intake(client, 100_000);

  let slowest = 0;
  for (let proof; proof?.status !== "included"; await sleep(20)) {
    slowest = Math.max(slowest, await seconds(async () => (proof = await client.getProof(last.id))));
  }
  const { rows } = await database.query('SELECT count FROM "Batch"');
  const { transactionHash: hash } = await client.getProof(last.id);
  const { gasUsed } = await actor(config, 2).client.getTransactionReceipt({ hash });
  await database.end();
  return [
    {
      name: "Hashes in one transaction",
      value: rows[0].count,
      atLeast: 100_000,
      detail: `The slowest request meanwhile took ${Math.round(slowest * 1000)} ms`,
    },
    { name: "Its gas", value: Number(gasUsed), atMost: 52_000 },
    {
      name: "Intake over HTTP, as a share of plain inserts' speed",
      value: plain / whole,
      atLeast: 0.25,
      detail: against(whole, plain),
    },
  ];
}

async function intakeGrowth({ url, databaseUrl }): Promise<Figure> {
  const value = await tenfoldRatio(async (share) => {
    await query(databaseUrl, 'TRUNCATE "Stamp" CASCADE');
    return (await intake(new SealstoneClient({ url }), share * 100_000)).time;
  });
  return { name: "Intake of ten times the hashes, times as long", value, atMost: 12 };
}

export async function run(): Promise<Figure[]> {
  return [
    ...(await treeFigures()),
    ...(await withStack(intakeFigures, { BATCH_SECONDS: "3600" })),
    ...(await witnessedBatchFigures()),
    await withStack(intakeGrowth, {
      BACKGROUND_JOBS: "false",
      ANONYMOUS_STAMPS_PER_DAY: "1000000",
      SITE_STAMPS_PER_DAY: "1000000",
    }),
  ];
}
