import { execFileSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { inflateRawSync } from "node:zlib";
import { unzipSync } from "fflate";
import { hexToBytes } from "viem";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { verifyBundle } from "@/lib/chain/verifier/verify-bundle";
import { readBundle } from "@/lib/core/bundles/bundle";
import { parseBitcoinHeader } from "@/lib/core/witnesses/bitcoin-header";
import { checkOts } from "@/lib/core/witnesses/ots/check";
import { readOts } from "@/lib/core/witnesses/ots/read";
import { pairHash, topOfPath } from "@/lib/core/witnesses/witness-path";
import { SealstoneClient } from "@/lib/sdk/client";
import { withConnection } from "@/lib/server/platform/db/connection";
import { emptyProjection } from "@/lib/server/recovery/rebuild";
import { askAuthority } from "@/lib/server/witnesses/authority";
import { askCalendar } from "@/lib/server/witnesses/calendar";
import { actor, randomHash, sha256 } from "../support/actor";
import { startCalendar } from "../support/calendar";
import { sealstone } from "../support/cli";
import { query } from "../support/database";
import { newAccount, signIn } from "../support/session";
import { startStack } from "../support/stack";
import { startAuthority } from "../support/time-authority";

const cwd = mkdtempSync(path.join(tmpdir(), "sealstone-witnesses-"));
const load = (name) => readFileSync(path.join(cwd, name));
const save = (name, text = name) => (writeFileSync(path.join(cwd, name), text), sha256(text));
const run = (...args) => sealstone([...args, "--url", site.url], { cwd });
const soon = (read) => expect.poll(read, { timeout: 60_000, interval: 100 });
const namesOf = async (id) => ((await client.getProof(id)).witnesses ?? []).map(({ name }) => name);
const included = (id) => client.waitForProof(id, ({ final }) => final, { intervalMs: 100 });
const settings = () => ({ TIME_AUTHORITIES: `${first.url}, ${second.url}`, OTS_CALENDARS: calendar.url });
const states = async () => (await admin("GET", "/admin/overview")).body.witnesses;

let first, second, calendar, site, client, admin, old, turnedOnAt;

beforeAll(async () => {
  [first, second, calendar, site] = await Promise.all([
    startAuthority("First Authority"),
    startAuthority("Second Authority"),
    startCalendar(),
    startStack({ MAX_RETRY_SECONDS: "1", POLL_INTERVAL_MS: "200" }),
  ]);
  client = new SealstoneClient({ url: site.url });
  admin = await signIn(site.url, actor(site.config, 0).account);
});

afterAll(async () => {
  await Promise.all([first, second, calendar].map((part) => part?.stop()));
  await site?.stop();
  rmSync(cwd, { recursive: true, force: true });
});

test.each([
  ["down", /status 503/],
  ["another hash", /another hash/],
  ["another nonce", /nonce/],
  ["forged", /signature is wrong/],
  ["no certificate", /signer's certificate/],
])("an authority's answer is refused: %s", async (fault, why) => {
  first.fault = fault;
  await expect(askAuthority(first.url, randomBytes(32))).rejects.toThrow(why);
  first.fault = "";
});

test("a token dated an hour off is refused, and a login in the URL is sent as a header", async () => {
  await askAuthority(first.url.replace("//", "//me:p%40ss@"), randomBytes(32));
  expect(first.requests.at(-1).headers.authorization).toBe(`Basic ${btoa("me:p@ss")}`);
  const clock = vi.spyOn(Date, "now").mockReturnValue(Date.now() + 3_600_000);
  const asked = askAuthority(first.url, randomBytes(32)).finally(() => clock.mockRestore());
  await expect(asked).rejects.toThrow(/clock is wrong/);
});

test.each([
  ["garbage", /cannot be read/],
  ["another calendar", /names another calendar/],
])("a calendar's answer is refused: %s", async (fault, why) => {
  calendar.fault = fault;
  await expect(askCalendar(calendar.url, randomBytes(32))).rejects.toThrow(why);
  calendar.fault = "";
});

test("with no witness set, proofs have none, and the files say why", async () => {
  const leaver = await newAccount(site.url, ["stamps"]);
  const [[stamp, neighbour], token] = await Promise.all([
    client.stamp([save("old.txt"), randomHash()]),
    actor(site.config, 2).mint({ hash: save("token.txt") }),
    leaver.client.stamp([randomHash()]).then(([{ id }]) => included(id)),
  ]);
  old = { stamp, neighbour, token };
  expect(await included(stamp.id)).not.toHaveProperty("witnesses");
  await expect(client.getOts(stamp.id)).rejects.toThrow(/uses no OpenTimestamps calendar/);
  expect(await query(site.databaseUrl, 'SELECT id FROM "WitnessRound"')).toEqual([]);
  await query(site.databaseUrl, 'DELETE FROM "Stamp" WHERE issuer = $1', [leaver.address]);
  await setTimeout(1_000);
});

test("earlier proofs are witnessed at their later time, and a silent authority holds up nothing", async () => {
  second.fault = "silent";
  turnedOnAt = Date.now() - 1_000;
  await site.restart("SIGINT", settings());
  const [fresh] = await client.stamp([save("new.txt")], { unlisted: true });
  old.unlisted = fresh;
  for (const id of [old.stamp.id, old.token.id, fresh.id])
    await soon(() => namesOf(id)).toEqual([first.name, calendar.url]);
  await included(fresh.id);
  expect(second.requests).toHaveLength(1);
  const { existedAt, witnesses } = await client.getProof(old.stamp.id);
  expect(Date.parse(witnesses[0].time)).toBeGreaterThan(Math.max(turnedOnAt, Date.parse(existedAt)));
  expect(witnesses[1]).toMatchObject({ time: null, bitcoinBlock: null });
});

test("a lying authority shows on /admin and to the doctor, and is kept once it is honest", async () => {
  second.fault = "forged";
  second.hangUp();
  await soon(async () => (await states())[1].problem).toMatch(/signature is wrong/);
  expect(await namesOf(old.stamp.id)).not.toContain(second.name);
  const { stdout } = await sealstone(["doctor", "--json"], {
    env: { SEALSTONE_DATA_DIR: site.dataDir, ...settings() },
  });
  const resultsOf = ({ url }) =>
    JSON.parse(stdout).checks.flatMap(({ part, result }) => (part.endsWith(url) ? result : []));
  expect([first, second, calendar].map(resultsOf)).toEqual([
    ["ok", "ok"],
    ["failed", "warning"],
    ["ok", "ok"],
  ]);
  second.fault = "";
  await soon(states).toMatchObject(Array(3).fill({ problem: null, waiting: 0 }));
  expect(await namesOf(old.stamp.id)).toEqual([first.name, second.name, calendar.url]);
});

test("OpenSSL accepts a bundle's tokens, which the evidence records hold untouched", async () => {
  for (const id of [old.stamp.id, old.token.id]) {
    const { hash, witnesses } = await client.getBundle(id);
    const digest = topOfPath(hash, witnesses.path).slice(2);
    for (const [at, authority] of [first, second].entries()) {
      const token = inflateRawSync(Buffer.from(witnesses.authorities[at].token, "base64"));
      save("token.tst", token);
      const words = `ts -verify -token_in -in token.tst -digest ${digest} -CAfile ${authority.rootFile}`;
      expect(String(execFileSync("openssl", words.split(" "), { cwd, stdio: "pipe" }))).toContain("OK");
      expect(Buffer.from(await client.getEvidenceRecord(id, { authority: at + 1 })).includes(token)).toBe(
        true,
      );
    }
  }
});

test("a bundle gives no way to try guesses at a neighbour's hash", async () => {
  const { batch, witnesses } = await client.getBundle(old.stamp.id);
  const theirs = (await client.getBundle(old.neighbour.id)).witnesses.path;
  const held = [...batch.path, ...witnesses.path];
  const guess = old.neighbour.hash;
  const once = [guess, ...held.map((salt) => pairHash(guess, salt))];
  const twice = once.flatMap((value) => held.map((salt) => pairHash(value, salt)));
  expect([...once, ...twice].filter((value) => held.includes(value))).toEqual([]);
  expect(held).not.toContain(theirs[1]);
});

test("a token is witnessed with no stamp and no transaction, and stays so through a rebuild", async () => {
  const batches = () => query(site.databaseUrl, 'SELECT root FROM "Batch"');
  const before = await batches();
  const id = (await actor(site.config, 2).mint()).id;
  await soon(() => namesOf(id)).toHaveLength(3);
  const { witnesses } = await client.getBundle(id);
  // A reader that holds a table and then waits for the cursor, as a job can.
  await withConnection(site.databaseUrl, async (reader) => {
    await reader.query(`BEGIN; SET deadlock_timeout = '1min'; SELECT FROM "Token"`);
    const emptied = emptyProjection(site.databaseUrl);
    const held = `SELECT FROM pg_locks WHERE granted AND mode = 'AccessExclusiveLock' AND relation = '"IndexerCursor"'::regclass`;
    await soon(async () => (await reader.query(held)).rowCount).toBeGreaterThan(0);
    await reader.query(`SELECT FROM "IndexerCursor"; COMMIT`);
    await emptied;
  });
  await soon(async () => (await client.getBundle(id)).witnesses).toEqual(witnesses);
  expect(await batches()).toEqual(before);
});

test("a calendar's block is named, and a false one is dropped once there is a Bitcoin URL", async () => {
  const lastOf = async () => (await client.getProof(old.stamp.id)).witnesses.at(-1);
  Object.assign(calendar, { mining: true, fault: "false block" });
  await soon(lastOf).toMatchObject({ time: null, bitcoinBlock: expect.any(Number) });
  await site.restart("SIGINT", { BITCOIN_URL: calendar.bitcoinUrl });
  await soon(lastOf).toMatchObject({ time: null, bitcoinBlock: null });
  expect((await states())[2].problem).toMatch(/does not hold its proof/);

  calendar.fault = "";
  await query(site.databaseUrl, `UPDATE "WitnessAnswer" SET "checkAt" = now() WHERE "checkAt" IS NOT NULL`);
  await soon(async () => (await lastOf()).time).not.toBeNull();
  const { time, bitcoinBlock } = await lastOf();
  const { digest, stamp } = readOts(await client.getOts(old.stamp.id));
  expect(digest).toEqual(hexToBytes(old.stamp.hash));
  const headers = [parseBitcoinHeader(calendar.headers.get(bitcoinBlock).toString("hex"))];
  expect(await checkOts(stamp, digest, { headers })).toMatchObject([{ result: "pass", time }]);
});

test("the page and the certificate name each witness", async () => {
  const page = await (await fetch(old.stamp.url)).text();
  for (const text of [
    first.name,
    second.name,
    "Bitcoin block 970",
    "timestamp.ots",
    "evidence.ers?authority=2",
  ])
    expect(page).toContain(text);
  const pdf = await client.getCertificate(old.stamp.id);
  expect(Buffer.from(pdf).toString("latin1")).toContain("/Count 2");
  expect((await readBundle(pdf)).witnesses.authorities.map(({ name }) => name)).toEqual([
    first.name,
    second.name,
  ]);
});

test("fetch saves each format, and a bundle proves its time offline", async () => {
  const formats = ["bundle", "pdf", "ots", "ers", "asics"];
  const results = await Promise.all(
    formats.map((format) => run("fetch", "old.txt", "token.txt", "--format", format, "--out", "out")),
  );
  expect(results.map(({ status }) => status)).toEqual([0, 0, 0, 0, 0]);
  expect(readdirSync(path.join(cwd, "out")).filter((name) => name.startsWith("old"))).toEqual(
    ["asics", "ers", "ots", "sealstone.json", "sealstone.pdf"].map((ending) => `old.txt.${ending}`),
  );
  const packed = unzipSync(load("out/token.txt.asics"));
  expect(Object.keys(packed)).toEqual(["mimetype", "token.txt", "META-INF/evidencerecord.ers"]);
  expect(Buffer.from(packed["META-INF/evidencerecord.ers"])).toEqual(load("out/token.txt.ers"));

  const bundle = await readBundle(load("out/old.txt.sealstone.json"));
  const ids = [old.unlisted.id, old.stamp.id];
  const alone = await Promise.all(ids.map((id) => client.getBundle(id)));
  expect(alone[1].witnesses.path.length).toBeGreaterThan(2);
  expect((await client.getBundles(ids)).map((item) => item.bundle)).toEqual(alone);
  const authorities = [readFileSync(first.rootFile, "utf8")];
  expect(await verifyBundle({ bundle, hash: bundle.hash, offline: true, authorities })).toMatchObject({
    existedAt: bundle.witnesses.authorities[0].time,
  });
});

test("our own files verify as anyone's do, and only with the right file and a trusted witness", async () => {
  const verify = async (file, ending, ...more) =>
    JSON.parse((await run("verify", file, "--bundle", `out/old.txt.${ending}`, "--json", ...more)).stdout)
      .verdict;
  const root = ["--authority", first.rootFile];
  const verdicts = await Promise.all([
    verify("old.txt", "ots", "--bitcoin-url", calendar.bitcoinUrl),
    verify("old.txt", "ers", ...root),
    verify("old.txt", "asics", ...root),
    verify("old.txt", "ers"),
    verify("token.txt", "ers", ...root),
  ]);
  expect(verdicts).toEqual(["verified", "verified", "verified", "unknown", "mismatch"]);
});

test("a bundle's witnesses lend no time to another hash, path or date", async () => {
  const [bundle, other] = await Promise.all(
    ["old", "token"].map((name) => readBundle(load(`out/${name}.txt.sealstone.json`))),
  );
  const [claim] = bundle.witnesses.authorities;
  expect(bundle.witnesses.calendars).toEqual([{ name: calendar.url, time: expect.any(String) }]);
  const check = (given, trust = { authorities: [readFileSync(first.rootFile)] }) =>
    verifyBundle({ bundle: given, hash: given.hash, offline: true, ...trust });
  const changed = (changes) => ({ ...bundle, witnesses: { ...bundle.witnesses, ...changes } });
  const forgeries = [
    { ...other, hash: randomHash(), inclusion: undefined },
    changed({ path: bundle.witnesses.path.slice(1) }),
    changed({ authorities: [{ ...claim, time: "2020-01-01T00:00:00Z" }] }),
    changed({ authorities: [{ ...claim, token: claim.token.slice(0, 400) }] }),
    changed({ openTimestamps: "AAAA" }),
  ];
  for (const forged of forgeries)
    expect(await check(forged)).toMatchObject({ verdict: "mismatch", existedAt: null });
  expect(await check(bundle, {})).toMatchObject({ verdict: "unknown", existedAt: null });
  const backdated = { ...bundle, existedAt: "2020-01-01T00:00:00Z", inclusion: undefined };
  expect(await check(backdated)).toMatchObject({ verdict: "unknown", existedAt: claim.time });
});

test("fetch goes on past a file with no proof, and finds an unlisted stamp by its link or its bundle", async () => {
  const some = await run("fetch", "new.txt", "old.txt", "--json");
  expect(some.status).toBe(1);
  expect(JSON.parse(some.stdout)).toMatchObject([{ error: { code: "ProofNotFound" } }, { id: old.stamp.id }]);
  expect((await run("fetch", "new.txt", "--proof", old.unlisted.url)).status).toBe(0);
  mkdirSync(path.join(cwd, "other"));
  save("other/old.txt");
  const [again, wrong, clash] = await Promise.all([
    run("fetch", "new.txt", "--format", "ots"),
    run("fetch", "old.txt", "--proof", old.unlisted.id),
    run("fetch", "old.txt", "other/old.txt", "--out", "out"),
  ]);
  expect(again).toMatchObject({ status: 0, stdout: "new.txt.ots\n" });
  expect(wrong).toMatchObject({ status: 1, stderr: expect.stringContaining("of another file") });
  expect(clash).toMatchObject({ status: 2, stderr: expect.stringContaining("would both be saved") });
});
