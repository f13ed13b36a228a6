import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { readdir, readFile, rm, utimes } from "node:fs/promises";
import http from "node:http";
import { connect } from "node:net";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { actor, sha256 } from "../support/actor";
import { sealstone } from "../support/cli";
import { all, newCorrespondent } from "../support/messages";
import { startS3 } from "../support/s3";
import { startStack } from "../support/stack";

const MiB = 1024 ** 2;
let s3, stack, holder, database;

beforeAll(async () => {
  s3 = await startS3();
  stack = await startStack({ ...s3.settings, TRUSTED_PROXIES: "1" });
  holder = actor(stack.config, 2);
  database = new pg.Pool({ connectionString: stack.databaseUrl }).on("error", () => {});
});

afterAll(async () => {
  await database.end();
  await stack.stop();
  await s3.stop();
});

const eventually = (check) => vi.waitFor(check, { timeout: 60_000, interval: 100 });
const tus = (method, location, headers = {}, body?) =>
  fetch(stack.url + location, { method, body, headers: { "tus-resumable": "1.0.0", ...headers } });
const create = (id, size, headers = {}) =>
  tus("POST", "/api/v1/uploads", {
    "upload-length": `${size}`,
    "upload-metadata": `proofId ${btoa(id)}`,
    ...headers,
  });
const atOffset = (offset) => ({
  "upload-offset": `${offset}`,
  "content-type": "application/offset+octet-stream",
});
const patch = (location, bytes, offset = 0) => tus("PATCH", location, atOffset(offset), bytes);
const keysOf = async (location) => (await s3.keys()).filter((key) => key.includes(path.basename(location)));
const logLines = () =>
  (
    stack
      .command()
      .output()
      .match(/^\{.*\}$/gm) ?? []
  ).map((line) => JSON.parse(line));

async function begin(size) {
  const bytes = randomBytes(size);
  const { id } = await holder.mint({ hash: sha256(bytes), publish: true });
  return { id, bytes, location: (await create(id, size)).headers.get("location") };
}

async function expectPublished(id, bytes) {
  const { url } = await eventually(async () => {
    const { publication } = await (await fetch(`${stack.url}/api/v1/proofs/${id}`)).json();
    expect(publication.state).toBe("verified");
    return publication;
  });
  expect(sha256(Buffer.from(await (await fetch(url)).arrayBuffer()))).toBe(sha256(bytes));
}

test("a message's ciphertext is kept in the bucket", async () => {
  const { address, messenger } = await newCorrespondent(stack.url);
  const sent = await messenger.send({ to: [address], file: new File(["A deed"], "deed.txt") });
  expect(await keysOf(sent.id)).toEqual([0, 1].map((part) => `sealed/${sent.id}/${part}`));
  expect(Buffer.concat(await all(messenger.readFile(await messenger.open(sent)))).toString()).toBe("A deed");
});

test("a backup takes what is in the bucket to disk or to another bucket, or names what it lacks", async () => {
  const { address, messenger } = await newCorrespondent(stack.url);
  const { id } = await messenger.send({ to: [address], file: new File([randomBytes(300_000)], "deed.bin") });
  const key = `sealed/${id}/1`;
  const bytesIn = async ({ settings }) =>
    sha256(Buffer.from(await (await fetch(`${settings.S3_BUCKET_URL}/${key}`)).arrayBuffer()));
  const run = async (command, file, env) => {
    const { status, stdout, stderr } = await sealstone([command, file, "--json"], {
      env,
      cwd: stack.dataDir,
    });
    expect(status, stderr).toBe(0);
    return JSON.parse(stdout).lacks.join();
  };
  const own = { SEALSTONE_DATA_DIR: stack.dataDir };
  async function fresh(name) {
    await database.query(`CREATE DATABASE ${name}`);
    const DATABASE_URL = stack.databaseUrl.replace(/postgres$/, name);
    return { DATABASE_URL, SEALSTONE_DATA_DIR: path.join(stack.dataDir, name) };
  }
  const restored = (name) => readFile(path.join(stack.dataDir, name, "uploads", key));

  expect(await run("backup", "blind.backup", own)).toMatch(new RegExp(`ciphertext of .*${id}.*S3_`));
  expect(await run("backup", "whole.backup", { ...own, ...s3.settings })).toBe("");
  await run("restore", "whole.backup", await fresh("disk"));
  expect(sha256(await restored("disk"))).toBe(await bytesIn(s3));
  const other = await startS3();
  onTestFinished(other.stop);
  await run("restore", "whole.backup", { ...(await fresh("bucket")), ...other.settings });
  expect(await bytesIn(other)).toBe(await bytesIn(s3));

  s3.intercept = ({ url, headers }, response) =>
    url.endsWith(key) &&
    (headers.range
      ? response.writeHead(403).end()
      : [
          response
            .writeHead(200, { "content-length": 9 })
            .write("part", () => setTimeout(() => response.destroy(), 50)),
        ]);
  const lacks = await run("backup", "cut.backup", { ...own, ...s3.settings }).finally(
    () => (s3.intercept = undefined),
  );
  expect(lacks).toContain(`from ${key} on. The bucket answered GET with 403`);
  expect(await run("restore", "cut.backup", await fresh("cut"))).toBe(lacks);
  await expect(restored("cut")).rejects.toThrow(/ENOENT/);
});

test("a quota counts the address that the proxy added, and answers 429 with when to come back", async () => {
  const from = (addresses) => create("0", 1, { "x-forwarded-for": addresses });
  const remaining = async (addresses) => (await from(addresses)).headers.get("x-ratelimit-remaining");
  expect(await remaining("192.0.2.1")).toBe("1999");
  expect(await remaining("198.51.100.7, 192.0.2.1")).toBe("1998");
  expect(await remaining("192.0.2.1, 192.0.2.2")).toBe("1999");
  expect(await remaining("2001:db8::1")).toBe("1999");
  expect(await remaining("2001:db8::2")).toBe("1998");

  await database.query(`UPDATE "QuotaUse" SET used = 2000 WHERE key LIKE '%:192.0.2.1'`);
  const refused = await from("192.0.2.1");
  expect(await refused.json()).toMatchObject({ status: 429, code: "RateLimited" });
  const headers = Object.fromEntries(refused.headers);
  expect(headers).toMatchObject({ "x-ratelimit-limit": "2000", "x-ratelimit-remaining": "0" });
  expect(Number(headers["retry-after"])).toBeGreaterThan(500);
  expect(Number(headers["x-ratelimit-reset"]) - Date.now() / 1000).toBeGreaterThan(500);
  expect(await remaining("192.0.2.2")).toBe("1998");

  await database.query(`UPDATE "QuotaUse" SET "resetAt" = now()`);
  expect(await remaining("192.0.2.1")).toBe("1999");
});

test("a request is logged under the proxy's id, with its route and without its path", async () => {
  const response = await fetch(`${stack.url}/proof/st_unlisted`, {
    headers: { "x-request-id": "from-the-proxy" },
  });
  await response.text();
  expect(response.headers.get("x-request-id")).toBe("from-the-proxy");
  const line = {
    level: "info",
    requestId: "from-the-proxy",
    method: "GET",
    route: "/proof/[id]",
    status: 404,
  };
  await eventually(() => expect(logLines()).toContainEqual(expect.objectContaining(line)));
  expect(stack.command().output()).not.toContain("st_unlisted");
});

test("the bucket drops the wrong bytes and what was abandoned, and keeps the rest", async () => {
  const [wrong, abandoned, live] = [await begin(10), await begin(10), await begin(10)];
  expect((await (await patch(wrong.location, randomBytes(10))).json()).code).toBe("HashMismatch");
  for (const { location, bytes } of [abandoned, live]) await patch(location, bytes.subarray(0, 5));
  const folder = path.join(s3.folder, "incoming", path.basename(abandoned.location));
  for (const name of await readdir(folder))
    await utimes(path.join(folder, name), 0, Date.now() / 1000 - 25 * 3_600);

  await database.query("UPDATE pgboss.job SET start_after = now() WHERE name = 'sweep-uploads'");
  await eventually(async () => expect(await keysOf(abandoned.location)).toEqual([]));
  expect(await keysOf(wrong.location)).toEqual([]);
  expect((await tus("HEAD", abandoned.location)).status).toBe(404);
  expect((await tus("HEAD", live.location)).headers.get("upload-offset")).toBe("5");
});

test("an outage of the bucket is a 503, logged under the request's id, and loses nothing", async () => {
  const { id, bytes, location } = await begin(10);
  s3.intercept = (_, response) => response.writeHead(500).end();
  const refused = await patch(location, bytes).finally(() => (s3.intercept = undefined));
  expect(await refused.json()).toMatchObject({ status: 503, code: "Unavailable" });
  const line = { msg: "the bucket failed", requestId: refused.headers.get("x-request-id") };
  await eventually(() => expect(logLines()).toContainEqual(expect.objectContaining(line)));
  expect((await patch(location, bytes)).status).toBe(204);
  await expectPublished(id, bytes);
});

test("a stop lets a request and a job finish, and the upload goes on from the bucket alone", async () => {
  const { id, bytes, location } = await begin(9 * MiB + 3);
  expect((await patch(location, bytes.subarray(0, 7))).status).toBe(204);
  const request = http.request(stack.url + location, {
    method: "PATCH",
    headers: { "tus-resumable": "1.0.0", ...atOffset(7) },
  });
  request.write(bytes.subarray(7, 5 * MiB));
  const firstPiece = `${s3.settings.S3_BUCKET_URL}/${(await keysOf(location))[0]}`;
  await eventually(async () =>
    expect((await fetch(firstPiece, { method: "HEAD" })).headers.get("content-length")).toBe(`${4 * MiB}`),
  );
  // Browsers open connections ahead of need, and send nothing on them.
  await once(
    connect(Number(new URL(stack.url).port), "127.0.0.1").on("error", () => {}),
    "connect",
  );

  let held;
  s3.intercept = ({ url }, response) => url.endsWith("prefix=accepted%2F") && (held = response);
  await database.query("UPDATE pgboss.job SET start_after = now() WHERE name = 'sweep-uploads'");
  await eventually(() => expect(held).toBeDefined());
  s3.intercept = undefined;
  const { output } = stack.command();
  const restarted = stack.restart("SIGTERM");
  await eventually(() => expect(output()).toContain('"msg":"stopping"'));
  await expect(fetch(`${stack.url}/api/v1/health`)).rejects.toThrow();
  const [response] = await once(request.end(bytes.subarray(5 * MiB, 6 * MiB)), "response");
  expect(response.resume().headers).toMatchObject({ "upload-offset": `${6 * MiB}`, connection: "close" });
  await rm(path.join(stack.dataDir, "uploads"), { recursive: true, force: true });
  await eventually(() => expect(output().split('"msg":"stopping"')[1]).toContain('"method":"PATCH"'));
  await sleep(300);
  expect(output(), "the job still runs").not.toContain('"msg":"stopped');
  held.end("<ListBucketResult/>");
  await restarted;
  expect(output()).toContain('"msg":"stopped"');

  expect((await tus("HEAD", location)).headers.get("upload-offset")).toBe(`${6 * MiB}`);
  expect((await patch(location, bytes.subarray(6 * MiB), 6 * MiB)).status).toBe(204);
  await expectPublished(id, bytes);
  await eventually(async () =>
    expect(await s3.keys()).not.toContainEqual(expect.stringContaining(`accepted/${id}-`)),
  );
  expect(await keysOf(location)).toEqual([`incoming/${path.basename(location)}/record`]);
});
