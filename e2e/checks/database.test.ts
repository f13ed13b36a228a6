// Needs pgbouncer, openssl and micromamba.
import { spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { appendFileSync, chownSync, copyFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";
import { afterAll, beforeAll, expect, test } from "vitest";
import { packageRoot } from "@/lib/local/files";
import { probePort } from "@/lib/local/ports";
import { startPostgres } from "@/lib/local/postgres";
import { account, isRoot, NOBODY } from "@/lib/local/postgres-build/build";
import { npmCopy } from "@/lib/local/postgres-build/npm-copy";
import { publish, streamEvents } from "@/lib/sdk";
import { actor, randomHash, sha256 } from "../support/actor";
import { sealstone } from "../support/cli";
import { query } from "../support/database";
import { startParts } from "../support/parts";
import { newAccount } from "../support/session";
import { spawnStart, startStack } from "../support/stack";
import { fromDocs, makeCertificates, program, scratchSupervisor } from "./machine";

const patiently = { timeout: 60_000 };
let supervisor, tls, direct, poolerPort;

beforeAll(async () => {
  supervisor = await scratchSupervisor(console.log);
  tls = makeCertificates(supervisor.dataDir);
  if (isRoot) chownSync(tls.key, NOBODY, NOBODY);
  direct = await startPostgres(supervisor);
  const settings = { ssl_cert_file: tls.certificate, ssl_key_file: tls.key, ssl: "on" };
  for (const [name, value] of Object.entries(settings))
    await query(direct, `ALTER SYSTEM SET ${name} = '${value}'`);
  const rules = ["hostnossl secure all all reject", "host all all all scram-sha-256"];
  writeFileSync(supervisor.path("postgres/pg_hba.conf"), `${rules.join("\n")}\n`);
  await query(direct, "SELECT pg_reload_conf()");
  for (const name of ["pooled", "secure", "locks"]) {
    await query(direct, `CREATE DATABASE ${name}`);
    await query(direct, `ALTER DATABASE ${name} SET timezone = 'Pacific/Auckland'`);
  }
  poolerPort = await startPgBouncer();
});

afterAll(() => supervisor?.stop());

/** With the settings of the docs, and otherwise its defaults. */
async function startPgBouncer() {
  const { port, username, password } = new URL(direct);
  const [own, file] = [await probePort(0), supervisor.path("pgbouncer.ini")];
  writeFileSync(supervisor.path("users"), `"${username}" "${password}"\n`);
  writeFileSync(file, `[databases]\n* = host=127.0.0.1 port=${port}\n${fromDocs("scaling.md", "ini")}`);
  appendFileSync(file, `listen_addr = 127.0.0.1\nlisten_port = ${own}\nunix_socket_dir =\n`);
  appendFileSync(
    file,
    `stats_users = ${username}\nauth_type = scram-sha-256\nauth_file = ${supervisor.path("users")}\n`,
  );
  await supervisor.run(
    {
      name: "PgBouncer",
      command: program("pgbouncer"),
      args: [file],
      stopSignal: "TERM",
      cwd: "/",
      ...account,
    },
    (child) => child.recentOutput().includes("process up"),
  );
  return own;
}

const urlOf = (name, search = "", changes = {}) =>
  Object.assign(new URL(direct), { pathname: name, search, ...changes }).href;

/** Publishes a file, and stamps a hash while it listens for events. */
async function runMainJob(stack) {
  const { client } = await newAccount(stack.url, ["stamps", "events"]);
  const [wallet, file] = [actor(stack.config, 2), randomBytes(100_000)];
  const { id, receipt } = await wallet.mint({ hash: sha256(file), publish: true });
  await publish(client, { proofId: id, file });
  const signal = AbortSignal.timeout(120_000);
  const proof = await client.waitForProof(id, (it) => it.publication.state === "verified", { signal });
  expect((await client.verify(sha256(file))).verdict).toBe("verified");
  const { timestamp } = await wallet.client.getBlock({ blockNumber: receipt.blockNumber });
  expect(Date.parse(proof.existedAt)).toBe(Number(timestamp) * 1000);

  const event = streamEvents(client, { after: "0", signal }).next();
  await client.stamp([randomHash()], { urgent: true });
  expect((await event).value.type).toBe("proof.included");
  // As Postgres itself reads the time, which a session in another zone would have shifted.
  const [{ age }] = await query(
    stack.databaseUrl,
    `SELECT extract(epoch FROM now() - max("createdAt"))::float AS age FROM "ApiKey"`,
  );
  expect(Math.abs(age)).toBeLessThan(300);
  return { client, id };
}

test.concurrent("behind PgBouncer, a frozen host loses its lock, and a busy one keeps its own", async (t) => {
  const parts = await startParts({ DATABASE_URL: urlOf("locks", "", { port: poolerPort }) });
  t.onTestFinished(parts.stop);
  function holdLock(name) {
    const code = `const { withLock } = await import("@/lib/server/platform/db/lock");
      await withLock("${name}", () => new Promise(() => console.log("held")));`;
    const child = spawn(process.execPath, ["--import=tsx", "--input-type=module", "-e", code], {
      ...{ cwd: packageRoot(), env: parts.settings },
      stdio: ["ignore", "pipe", "inherit"],
    });
    t.onTestFinished(() => void child.kill("SIGKILL"));
    return { child, held: once(child.stdout, "data").then(([text]) => String(text).trim()) };
  }
  const [busy, frozen] = [holdLock("busy"), holdLock("frozen")];
  await Promise.all([busy.held, frozen.held]);
  // Its kernel still answers keepalives, so only the silence gives it away.
  frozen.child.kill("SIGSTOP");
  const frozenAt = Date.now();
  const [rival, heir] = [holdLock("busy"), holdLock("frozen")];
  expect(await Promise.race([heir.held, sleep(120_000, "waiting")])).toBe("held");
  console.log(`The lock passed on after ${Math.round((Date.now() - frozenAt) / 1000)} s.`);
  expect(await Promise.race([rival.held, sleep(10_000, "waiting")])).toBe("waiting");
  busy.child.kill("SIGKILL");
  expect(await Promise.race([rival.held, sleep(10_000, "waiting")])).toBe("held");
});

test.concurrent("the main job runs behind PgBouncer, and a rush fits its 20 connections", async (t) => {
  const options = encodeURIComponent("-c timezone=Asia/Tokyo -c work_mem=8MB");
  const DATABASE_URL = urlOf("pooled", `options=${options}&statement_timeout=60000`, { port: poolerPort });
  const stack = await startStack({ DATABASE_URL });
  t.onTestFinished(stack.stop);
  const { client } = await runMainJob(stack);

  // While the table is locked, each request keeps its connection.
  const blocker = query(urlOf("pooled"), `BEGIN; LOCK "ApiKey"; SELECT pg_sleep(6); COMMIT`);
  await sleep(1_000);
  const rush = Promise.all(Array.from({ length: 40 }, () => client.stamp([randomHash()])));
  await sleep(4_000);
  const admin = urlOf("pgbouncer", "", { port: poolerPort });
  const pools = new pg.Client(admin);
  await pools.connect();
  const { rows } = await pools.query("SHOW POOLS").finally(() => pools.end());
  const { cl_active, cl_waiting } = rows.find(({ database }) => database === "pooled");
  expect([cl_active, cl_waiting].map(Number)).toEqual([20, 0]);
  await Promise.all([blocker, rush]);
});

test.concurrent("the main job and a backup run over TLS with a private authority", async (t) => {
  const folder = await scratchSupervisor();
  t.onTestFinished(() => folder.stop());
  const cwd = folder.dataDir;
  const SEALSTONE_DATA_DIR = folder.path("data");
  const env = (search) => ({ SEALSTONE_DATA_DIR, DATABASE_URL: urlOf("secure", search) });
  copyFileSync(tls.authority, path.join(cwd, "our authority.pem"));

  const refused = spawnStart({ ...env("sslmode=require"), PORT: `${await probePort(0)}` }, { cwd });
  expect(await refused.exitCode).toBe(2);
  expect(refused.output()).toContain("add sslrootcert=FILE to DATABASE_URL");
  expect(refused.output()).not.toContain(new URL(direct).password);

  const trusting = env("sslmode=require&sslrootcert=our%20authority.pem");
  const stack = await startStack(trusting, { cwd });
  t.onTestFinished(stack.stop);
  await runMainJob({ ...stack, databaseUrl: urlOf("secure", `sslrootcert=${tls.authority}`) });
  expect(stack.command().output()).not.toMatch(/warning/i);
  expect(await sealstone(["backup", "a.backup"], { env: trusting, cwd })).toMatchObject({ status: 0 });
});

test.concurrent("each remedy that a refusal names works", async () => {
  const ask = (search, changes) => query(urlOf("secure", search, changes), "SELECT 1 AS one");
  const [trusted, otherName] = [`sslrootcert=${tls.authority}`, { hostname: "localhost" }];
  await expect(ask("")).rejects.toThrow("add sslmode=verify-full");
  await expect(ask("sslmode=require")).rejects.toThrow("sslmode=no-verify");
  await expect(ask(`sslmode=require&${trusted}`, otherName)).rejects.toThrow("sslmode=verify-ca");
  expect(await ask("sslmode=no-verify")).toEqual([{ one: 1 }]);
  expect(await ask(`sslmode=verify-ca&${trusted}`, otherName)).toEqual([{ one: 1 }]);

  const stranger = await scratchSupervisor();
  const wrong = `sslmode=verify-ca&sslrootcert=${makeCertificates(stranger.dataDir).authority}`;
  await expect(ask(wrong).finally(() => stranger.stop())).rejects.toThrow("not trusted");
});

test.concurrent(
  "a folder that the npm copy made, as the release did, opens with a build of 18",
  async (t) => {
    program("micromamba");
    const folder = await scratchSupervisor();
    t.onTestFinished(() => folder.stop());
    const [SEALSTONE_DATA_DIR, cwd] = [folder.path("data"), folder.dataDir];
    const first = await startStack(
      { SEALSTONE_DATA_DIR, POSTGRES_BIN: (await npmCopy(folder)).bin },
      { cwd },
    );
    t.onTestFinished(first.stop);
    const { client, id } = await runMainJob(first);
    const { hash } = await client.getProof(id);
    first.command().child.kill("SIGINT");
    await first.command().exitCode;

    const PORT = new URL(first.url).port;
    const env = { SEALSTONE_DATA_DIR, PORT, POSTGRES_BIN: "", XDG_CACHE_HOME: folder.path("cache") };
    const second = await startStack(env, { cwd });
    t.onTestFinished(second.stop);
    expect(second.command().output()).toMatch(/Using Postgres 18.*\((conda-forge|installed)/);
    expect(await query(second.databaseUrl, `SELECT FROM "ApiKey"`)).toHaveLength(1);
    await t.expect.poll(async () => (await client.verify(hash)).verdict, patiently).toBe("verified");
    await runMainJob(second);
  },
);
