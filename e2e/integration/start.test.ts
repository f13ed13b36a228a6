import { spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { chown, mkdtemp, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { probePort } from "@/lib/local/ports";
import { liveProcessIn } from "@/lib/local/process-lock.mjs";
import { SealstoneClient } from "@/lib/sdk/client";
import { publish } from "@/lib/sdk/upload";
import { actor, sha256 } from "../support/actor";
import { spawnStart, startStack } from "../support/stack";

const patiently = { timeout: 30_000 };
let stack, api, wallet;

beforeAll(async () => {
  stack = await startStack();
  api = new SealstoneClient({ url: stack.url });
  wallet = actor(stack.config, 2);
});

afterAll(() => stack.stop());

async function emptyFolder() {
  const folder = await mkdtemp(path.join(tmpdir(), "sealstone-test-"));
  onTestFinished(() => rm(folder, { recursive: true, force: true }));
  return folder;
}

async function partsOf({ dataDir }) {
  const names = await readdir(path.join(dataDir, "pids"));
  return Object.fromEntries(names.map((name) => [name, liveProcessIn(path.join(dataDir, "pids", name))]));
}

async function certifyAndPublish(bytes) {
  const { id } = await wallet.mint({ hash: sha256(bytes), publish: true });
  await publish(api, { proofId: id, file: bytes });
  const isDone = (proof) => proof.publication.state === "verified" && proof.final;
  return api.waitForProof(id, isDone, { signal: AbortSignal.timeout(60_000), intervalMs: 100 });
}

async function failure(env) {
  const command = spawnStart({
    PORT: `${await probePort(0)}`,
    SEALSTONE_DATA_DIR: await emptyFolder(),
    ...env,
  });
  return { status: await command.exitCode, output: command.output() };
}

test("a start shows its steps and the address, and keeps the web server's own words in a log", async () => {
  // The log of requests follows.
  const lines = stack.command().output().split("\n").slice(0, 7);
  // Postgres starts beside the chain, so this line has no fixed place.
  expect(lines.filter((line) => !/^Using Postgres \d+\S* in \/.* \(.+\)\.$/.test(line))).toEqual([
    "Starting Postgres…",
    "Starting the chain…",
    "Setting up the contracts…",
    "Starting the Arweave stand-in…",
    "Starting the web server…",
    `Sealstone is ready at ${stack.url}`,
  ]);
  expect(await readFile(path.join(stack.dataDir, "start.log"), "utf8")).toContain("Next.js");
});

test("Ctrl-C stops every part, and the next start has every proof and file", async () => {
  const bytes = randomBytes(9 * 1024 ** 2);
  const proof = await certifyAndPublish(bytes);
  const pids = Object.values(await partsOf(stack));
  expect(pids).toEqual([expect.any(Number), expect.any(Number), expect.any(Number)]);
  const stopped = stack.command();

  await stack.restart("SIGINT");
  expect(await stopped.exitCode).toBe(0);
  for (const pid of pids) expect(() => process.kill(pid, 0)).toThrow();
  expect(await api.config()).toEqual(stack.config);
  await expect.poll(() => api.getProof(proof.id), patiently).toEqual(proof);
  expect(sha256(Buffer.from(await (await fetch(proof.publication.url)).arrayBuffer()))).toBe(proof.hash);
});

test("the client shows why the wrong file is refused", async () => {
  const { id: proofId } = await wallet.mint({ publish: true });
  await expect(publish(api, { proofId, file: randomBytes(10) })).rejects.toMatchObject({
    code: "HashMismatch",
  });
});

test("after kill -9 of every process, the chain has what was shown and its clock runs on", async () => {
  await wallet.client.increaseTime({ seconds: 86_400 });
  const { id } = await wallet.mint();
  const proof = await api.getProof(id);
  const block = await wallet.client.getBlock({ blockNumber: BigInt(proof.blockNumber) });
  for (const pid of Object.values(await partsOf(stack))) process.kill(pid, "SIGKILL");

  await stack.restart("SIGKILL");
  expect((await wallet.client.getBlock({ blockNumber: block.number })).hash).toBe(block.hash);
  expect(await wallet.client.getTransactionReceipt({ hash: proof.transactionHash })).toMatchObject({
    status: "success",
  });
  const next = await certifyAndPublish(randomBytes(10));
  expect(Number(next.id)).toBe(Number(id) + 1);
  expect(Date.parse(next.existedAt)).toBeGreaterThan(Date.parse(proof.existedAt));
});

test("a busy port, a folder in use and a bad setting each get a plain message", async () => {
  const { port } = new URL(stack.url);
  expect(await failure({ PORT: port })).toEqual({
    status: 1,
    output: `Port ${port} is already in use. Stop what uses it, or set PORT to another port.\n`,
  });
  expect((await failure({ SEALSTONE_DATA_DIR: stack.dataDir })).output).toMatch(
    /^Sealstone is already running on/,
  );
  expect(await failure({ PORT: "http" })).toMatchObject({
    status: 2,
    output: expect.stringMatching(/^PORT must/),
  });
  expect(
    await failure({
      DATABASE_URL: stack.databaseUrl,
      RPC_URL: stack.config.rpcUrl,
      MAX_UPLOAD_BYTES: "lots",
    }),
  ).toMatchObject({
    status: 2,
    output: expect.stringMatching(/MAX_UPLOAD_BYTES: must be a whole number\n$/),
  });
  expect((await fetch(`${stack.url}/api/v1/health`)).status).toBe(200);
});

test("a web server that fails to start gets its reason shown and its log named", async () => {
  const dataDir = await emptyFolder();
  const fault = path.join(dataDir, "fault.cjs");
  await writeFile(fault, `if (process.argv[1].endsWith("/next")) throw new Error("Out of " + "luck");`);
  const { status, output } = await failure({
    SEALSTONE_DATA_DIR: dataDir,
    DATABASE_URL: stack.databaseUrl,
    RPC_URL: stack.config.rpcUrl,
    NODE_OPTIONS: `--require ${fault}`,
  });
  const log = path.join(dataDir, "start.log");
  expect(status).toBe(1);
  expect(output).toMatch(/The web server stopped unexpectedly[^]*Out of luck/);
  expect(output).toContain(`The whole output is in ${log}\n`);
  expect(await readFile(log, "utf8")).toContain("Out of luck");
});

test("a second stack runs beside the first as an ordinary user, and says so when a part dies", async () => {
  const dataDir = await emptyFolder();
  const user = process.getuid() === 0 && isReadableByAll(process.cwd()) ? { uid: 1000, gid: 1000 } : {};
  if (user.uid) await chown(dataDir, user.uid, user.gid);
  const other = await startStack({ SEALSTONE_DATA_DIR: dataDir }, user);
  onTestFinished(other.stop);

  const bytes = randomBytes(10);
  await actor(other.config, 2).mint({ hash: sha256(bytes) });
  const verdictAt = async ({ url }) => (await new SealstoneClient({ url }).verify(sha256(bytes))).verdict;
  await expect.poll(() => verdictAt(other), patiently).toBe("verified");
  await expect.poll(() => verdictAt(stack), patiently).toBe("not-found");

  process.kill((await partsOf(other))["the-chain"], "SIGKILL");
  expect(await other.command().exitCode).toBe(1);
  expect(other.command().output()).toContain("The chain stopped unexpectedly (SIGKILL).");
  expect(await partsOf(other)).toEqual({});
});

test("settings replace the embedded parts", async () => {
  const { id, hash } = await certifyAndPublish(randomBytes(10));
  const { rpcUrl, gatewayUrl } = stack.config;
  const other = await startStack({
    DATABASE_URL: stack.databaseUrl,
    RPC_URL: rpcUrl,
    ARWEAVE_GATEWAY_URLS: gatewayUrl,
    ARWEAVE_UPLOAD_URL: gatewayUrl,
  });
  onTestFinished(other.stop);
  expect(Object.keys(await partsOf(other))).toEqual(["the-web-server"]);
  expect(await new SealstoneClient({ url: other.url }).getProof(id)).toMatchObject({ hash });
});

test("the parts stop by themselves after kill -9 of the command alone", async () => {
  stack.command().child.kill("SIGKILL");
  const running = async () => Object.values(await partsOf(stack)).filter(Boolean);
  await expect.poll(running, patiently).toEqual([]);
});

/** Root's checkout, or its Node, may lie in a folder that no other user can enter. */
function isReadableByAll(folder) {
  return (
    spawnSync(process.execPath, ["--check", `${folder}/bin/sealstone.mjs`], { uid: 1000, gid: 1000 })
      .status === 0
  );
}
