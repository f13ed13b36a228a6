import { execFileSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { cp, mkdir, mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { SealstoneClient } from "@/lib/sdk/client";
import { publish as publishFile } from "@/lib/sdk/upload";
import { migrate } from "@/lib/server/platform/db/migrate";
import { backUp, restoreBackup } from "@/lib/server/recovery/backup";
import { actor, randomHash, sha256 } from "../support/actor";
import { sealstone } from "../support/cli";
import { projectionOf, query, rowsOf } from "../support/database";
import { startStack } from "../support/stack";

const patiently = { timeout: 90_000, interval: 200 };
let stack, api, folder;
const made = { tokens: [], stamps: [] };
const inFolder = (...names) => path.join(folder, ...names);
const run = (args, env) => sealstone(args, { env, cwd: folder });

beforeAll(async () => {
  folder = await mkdtemp(path.join(tmpdir(), "sealstone-test-"));
  stack = await startStack();
  api = new SealstoneClient({ url: stack.url });
});
afterAll(async () => {
  await stack.stop();
  await rm(folder, { recursive: true, force: true });
});

async function startWork() {
  const bytes = randomBytes(1_500_000);
  const { id } = await actor(stack.config, 2).mint({ hash: sha256(bytes), publish: true });
  await publishFile(api, { proofId: id, file: bytes });
  made.tokens.push(id);
  made.stamps.push(...(await api.stamp([randomHash(), randomHash()])).map((stamp) => stamp.id));
}

const allDone = (client) =>
  vi.waitFor(async () => {
    for (const id of made.stamps)
      expect(await client.getProof(id)).toMatchObject({ verdict: "verified", final: true });
    for (const id of made.tokens) {
      const { hash, publication } = await client.getProof(id);
      expect(publication.state).toBe("verified");
      expect(sha256(await (await fetch(publication.url)).arrayBuffer().then(Buffer.from))).toBe(hash);
    }
  }, patiently);

function descendants(root) {
  const pairs = execFileSync("ps", ["-A", "-o", "pid=,ppid="], { encoding: "utf8" }).trim().split("\n");
  const family = [root];
  for (const parent of family) {
    for (const [pid, ppid] of pairs.map((line) => line.trim().split(/\s+/).map(Number))) {
      if (ppid === parent) family.push(pid);
    }
  }
  return family;
}

async function newDatabase(name) {
  await query(stack.databaseUrl, `CREATE DATABASE ${name}`);
  return stack.databaseUrl.replace(/postgres$/, name);
}

test("after kill -9 of all processes in mid-work, the work ends and a rebuild changes nothing", async () => {
  await startWork();
  const pids = descendants(stack.command().child.pid);
  expect(pids.length).toBeGreaterThan(8);
  await startWork();
  for (const pid of pids) {
    try {
      process.kill(pid, "SIGKILL");
    } catch {
      // An idle connection's process may have ended.
    }
  }
  await stack.restart("SIGKILL");
  await allDone(api);

  const lived = await projectionOf(stack.databaseUrl);
  await query(stack.databaseUrl, `UPDATE "Token" SET title = 'damaged'`);
  expect(await run(["rebuild"], { SEALSTONE_DATA_DIR: stack.dataDir })).toMatchObject({ status: 0 });
  await expect.poll(() => projectionOf(stack.databaseUrl), patiently).toEqual(lived);
});

test("a backup of a running stack restores into a new folder, where unfinished work goes on", async () => {
  await startWork();
  expect(await run(["backup", "all.backup"], { SEALSTONE_DATA_DIR: stack.dataDir })).toMatchObject({
    status: 0,
  });
  const env = { SEALSTONE_DATA_DIR: inFolder("restored") };
  expect(await run(["restore", "all.backup"], env)).toMatchObject({ status: 0, stderr: "" });
  expect(await run(["restore", "all.backup"], env)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/never writes over data/),
  });

  const restored = await startStack(env);
  onTestFinished(restored.stop);
  const client = new SealstoneClient({ url: restored.url });
  await allDone(client);
  expect(await client.getBundle(made.stamps[0])).toEqual(await api.getBundle(made.stamps[0]));
});

test("with DATABASE_URL, a damaged backup changes nothing and a whole one restores", async () => {
  const env = { DATABASE_URL: await newDatabase("elsewhere"), SEALSTONE_DATA_DIR: inFolder("elsewhere") };
  await run(["backup", "own.backup"], { DATABASE_URL: stack.databaseUrl });
  await writeFile(inFolder("cut.backup"), (await readFile(inFolder("own.backup"))).subarray(0, -4));
  expect(await run(["restore", "cut.backup"], env)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^cut.backup cannot be read as a Sealstone backup/),
  });
  expect(await query(env.DATABASE_URL, "SELECT FROM pg_tables WHERE schemaname = 'public'")).toEqual([]);

  expect(await run(["restore", "own.backup"], env)).toMatchObject({ status: 0 });
  const stamps = (url) => query(url, `SELECT id, hash, nullifier, "createdAt" FROM "Stamp" ORDER BY id`);
  expect(await stamps(env.DATABASE_URL)).toEqual(await stamps(stack.databaseUrl));
});

test("a backup takes tables that it was never told of, and restores into a later release only", async () => {
  async function release(name, from, sql) {
    await cp(from, inFolder(name), { recursive: true });
    await mkdir(inFolder(name, name));
    await writeFile(inFolder(name, name, "migration.sql"), sql);
    return inFolder(name);
  }
  const next = await release(
    "3000_next",
    "prisma/migrations",
    `CREATE TABLE "Odd" (id serial PRIMARY KEY, parent int REFERENCES "Odd", data jsonb, bytes bytea,
       words text[], wei numeric, note text, twice int GENERATED ALWAYS AS (id * 2) STORED)`,
  );
  const later = await release(
    "3001_later",
    next,
    `ALTER TABLE "Odd" RENAME note TO remark; UPDATE "Odd" SET wei = wei + 1`,
  );
  const [old, fresh] = [await newDatabase("old"), await newDatabase("fresh")];
  await migrate(old, next);
  await query(
    old,
    `INSERT INTO "Odd" (parent, data, bytes, words, wei, note)
     VALUES (2, 'null', '\\x00ff', '{"a,b",NULL}', 1e70, $1), (1, NULL, '', '{}', NULL, ''), (NULL, '{"a":1.10}', NULL, NULL, 0, NULL)`,
    ['"a"\\\n\r\u2028(印,)'],
  );
  const dataDir = inFolder("none");
  await backUp({ databaseUrl: old, dataDir }, inFolder("old.backup"));

  const restore = (migrations) =>
    restoreBackup({ databaseUrl: fresh, dataDir }, inFolder("old.backup"), migrations);
  await expect(restore("prisma/migrations")).rejects.toThrow(/from a later release/);
  await restore(later);
  await migrate(old, later);
  expect(await rowsOf(fresh, ["Odd"])).toEqual(await rowsOf(old, ["Odd"]));
  expect(await query(fresh, `INSERT INTO "Odd" (remark) VALUES ('') RETURNING id`)).toEqual([{ id: 4 }]);
  await expect(query(fresh, `INSERT INTO "Odd" (parent) VALUES (99)`)).rejects.toThrow(/foreign key/);
  await expect(query(fresh, `DELETE FROM "Decision"`)).rejects.toThrow(/never changed/);
});
