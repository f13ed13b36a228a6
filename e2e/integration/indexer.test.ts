import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { sendTransaction } from "@/lib/server/platform/chain/sender";
import { registry } from "@/lib/server/platform/chain/client";
import { db, pool } from "@/lib/server/platform/db/client";
import { withConnection } from "@/lib/server/platform/db/connection";
import { closingWindowsJob } from "@/lib/server/publishing/closing-windows";
import { eventsAfter } from "@/lib/server/events/read";
import { followChain } from "@/lib/server/wiring/follow-chain";
import { getProof } from "@/lib/server/proofs/get-proof";
import { verifyHash } from "@/lib/server/proofs/verify-hash";
import { publicConfig } from "@/lib/server/site/public-config";
import { anchorJob } from "@/lib/server/stamps/anchor-job";
import { createStamps } from "@/lib/server/stamps/intake";
import { revokeStamp } from "@/lib/server/stamps/revoke";
import { roleIds } from "@/lib/chain/roles";
import { actor, randomHash } from "../support/actor";
import { startParts } from "../support/parts";
import { refusal, startRpcProxy } from "../support/rpc-proxy";

let parts, proxy, alice, admin;

// pg warns once in a process, so this listens from the start.
const warnings = [];
process.on("warning", ({ message }) => warnings.push(message));

beforeAll(async () => {
  parts = await startParts();
  proxy = await startRpcProxy(parts.settings.PUBLIC_RPC_URL);
  Object.assign(process.env, parts.settings, {
    RPC_URL: proxy.url,
    LOG_LEVEL: "silent",
    BATCH_SECONDS: "3600",
    BATCH_SIZE: "3",
  });
  const config = await publicConfig();
  [admin, alice] = [actor(config, 0), actor(config, 2)];
  await followChain();
});
afterEach(() => void (proxy.intercept = undefined));
afterAll(async () => {
  await pool().end();
  proxy.close();
  await parts.stop();
});

test("a reorg undoes a mint and a revocation", async () => {
  const kept = await alice.mint();
  const snapshot = await alice.client.snapshot();
  const lost = await alice.mint();
  await alice.registry("revokeProof", [BigInt(kept.id), ""]);
  await followChain();
  expect((await getProof(kept.id)).verdict).toBe("revoked");

  await alice.client.revert({ id: snapshot });
  await alice.client.mine({ blocks: 1 });
  await followChain();
  expect((await getProof(kept.id)).verdict).toBe("verified");
  expect((await verifyHash(lost.hash)).verdict).toBe("not-found");
});

test("a reorg that mines the same transaction again leaves one row and one fee", async () => {
  const snapshot = await alice.client.snapshot();
  const { id, hash, receipt } = await alice.mint();
  const raw = await alice.client.request({
    method: "eth_getRawTransactionByHash",
    params: [receipt.transactionHash],
  });
  await followChain();
  await alice.client.revert({ id: snapshot });
  await alice.client.mine({ blocks: 5 });
  const again = await alice.client.sendRawTransactionSync({ serializedTransaction: raw });
  await followChain();
  expect((await verifyHash(hash)).proofs).toMatchObject([
    { id, blockNumber: Number(again.blockNumber), fees: [{}] },
  ]);
  expect(await db().fee.count({ where: { tokenId: BigInt(id) } })).toBe(1);
});

test("a log range that is refused in new words shrinks", async () => {
  const { hash } = await alice.mint();
  await alice.client.mine({ blocks: 80 });
  let refused = 0;
  proxy.intercept = async ({ method, params }) =>
    method === "eth_getLogs" && params[0].toBlock - params[0].fromBlock > 7 && ++refused
      ? refusal("zu viel")
      : undefined;
  await followChain();
  expect(refused).toBeGreaterThan(0);
  expect((await verifyHash(hash)).verdict).toBe("verified");
});

test("a node that lags is not taken for a reorg, and gives no not-found", async () => {
  const { hash, receipt } = await alice.mint();
  await followChain();
  const behind = `0x${(receipt.blockNumber - 1n).toString(16)}`;
  proxy.intercept = async (call, forward) =>
    call.params?.[0] === "latest" ? forward({ ...call, params: [behind, false] }) : undefined;
  await followChain();
  expect(await db().token.count({ where: { hash } })).toBe(1);
  expect((await verifyHash(randomHash())).verdict).toBe("unknown");
});

test("with a dead RPC nothing is verified or not-found, and a revocation still shows", async () => {
  const [standing, revoked] = await alice.mintMany([{}, {}]);
  await alice.registry("revokeProof", [BigInt(revoked.id), ""]);
  await followChain();
  proxy.intercept = async () => refusal("down");
  await expect.poll(async () => (await getProof(standing.id)).verdict, { timeout: 10_000 }).toBe("unknown");
  expect((await getProof(revoked.id)).verdict).toBe("revoked");
  expect((await verifyHash(randomHash())).verdict).toBe("unknown");
  await expect(getProof("99999")).rejects.toMatchObject({ code: "Unavailable" });
});

test("a send that fails after its nonce was taken leaves no gap", async () => {
  const grant = (account) => async () => ({
    ...registry(),
    functionName: "grantRole",
    args: [roleIds.confirmer, account],
  });
  const before = await admin.client.getTransactionCount({ address: admin.address });
  proxy.intercept = async ({ method }) => (method === "eth_sendRawTransaction" ? refusal("down") : undefined);
  await expect(sendTransaction(admin.account, grant(alice.address))).rejects.toThrow();
  proxy.intercept = undefined;

  const accounts = [1, 2, 3].map(() => randomHash().slice(0, 42));
  await Promise.all(accounts.map((account) => sendTransaction(admin.account, grant(account))));
  await followChain();
  expect(await db().roleMember.count({ where: { role: roleIds.confirmer } })).toBe(3);
  expect(await admin.client.getTransactionCount({ address: admin.address })).toBe(before + 3);
});

const stamp = (count, urgent = false) =>
  createStamps({ hashes: Array.from({ length: count }, randomHash), urgent, unlisted: false });
const runAnchor = () => anchorJob.run({}).then(followChain);
const statuses = (stamps) => Promise.all(stamps.map(async ({ id }) => (await getProof(id)).status));

test("a lone stamp waits with an estimate, until its batch is full or an urgent one comes", async () => {
  const [lone] = await stamp(1);
  await runAnchor();
  const waiting = await getProof(lone.id);
  expect(waiting).toMatchObject({ verdict: "pending", status: "pending", existedAt: null });
  expect((Date.parse(waiting.expectedAt) - Date.now()) / 60_000).toBeCloseTo(60, -1);

  const more = await stamp(3);
  await runAnchor();
  expect((await statuses([lone, ...more])).sort()).toEqual(["included", "included", "included", "pending"]);
  const urgent = await stamp(1, true);
  await runAnchor();
  expect(new Set(await statuses([...more, ...urgent]))).toEqual(new Set(["included"]));
});

test("a batch and a revocation that a reorg drops are sent again", async () => {
  const snapshot = await alice.client.snapshot();
  const [kept, revoked] = await stamp(2, true);
  await revokeStamp(revoked, "here");
  await runAnchor();
  const before = await getProof(kept.id);

  await alice.client.revert({ id: snapshot });
  await alice.client.mine({ blocks: 4 });
  await followChain();
  expect(await getProof(kept.id)).toMatchObject({ verdict: "pending", status: "registered" });
  expect(await db().revokedNullifier.count()).toBe(0);
  await runAnchor();
  expect(await getProof(kept.id)).toMatchObject({
    verdict: "verified",
    blockNumber: expect.toSatisfy((n) => n > before.blockNumber),
  });
  expect(await db().revokedNullifier.findMany()).toMatchObject([{ nullifier: revoked.nullifier }]);
});

test("an account hears once of a closing window, and of each event that a reorg undoes", async () => {
  const holder = actor(await publicConfig(), 5);
  const log = async () =>
    (await eventsAfter(holder.address, "0", 100)).map(({ type, data }) => data.eventType ?? type);
  const snapshot = await alice.client.snapshot();
  const { id } = await holder.mint({ publish: true });
  await admin.registry("grantRole", [roleIds.confirmer, admin.address]);
  await admin.registry("addConfirmation", [BigInt(id)]);
  for (const days of [11, 2, 0.5]) {
    await alice.client.increaseTime({ seconds: days * 86_400 });
    await alice.client.mine({ blocks: 1 });
    await followChain();
    await closingWindowsJob.run({});
    expect(await log()).toEqual([
      "proof.minted",
      "proof.confirmed",
      ...(days === 11 ? [] : ["window.closing"]),
    ]);
  }
  await alice.client.revert({ id: snapshot });
  await alice.client.mine({ blocks: 20 });
  await followChain();
  expect((await log()).slice(3)).toEqual(["proof.confirmed", "proof.minted"]);
});

test("what a request has indexed is told once, and a reorg in between takes back only what was told", async () => {
  await followChain();
  const last = (await eventsAfter(alice.address, "0", 10_000)).at(-1).id;
  const told = async () => (await eventsAfter(alice.address, last, 10)).map(({ type }) => type);
  const snapshot = await alice.client.snapshot();
  await alice.mint();
  await followChain();
  await getProof((await alice.mint()).id);
  expect(await told()).toEqual(["proof.minted"]);

  await alice.client.revert({ id: snapshot });
  await alice.client.mine({ blocks: 5 });
  await getProof((await alice.mintMany([{}, {}, {}]))[2].id);
  await Promise.all([followChain(), followChain()]);
  expect(await told()).toEqual(["proof.minted", "event.undone", ...Array(3).fill("proof.minted")]);
});

test("queries that overlap on one connection are all answered, past a failure, with no warning from pg", async () => {
  // Prisma asks for each relation of one call at once.
  const where = { id: BigInt((await getProof((await alice.mint()).id)).id) };
  const include = { fees: true, windows: true, confirmations: true };
  const token = await db().$transaction((tx) => tx.token.findUnique({ where, include }));
  expect(token).toMatchObject({ fees: [{}], windows: [], confirmations: [] });

  const outcomes = await withConnection(parts.settings.DATABASE_URL, (client) =>
    Promise.allSettled(["1", "nonsense", "3", "4"].map((value) => client.query(`SELECT ${value} AS value`))),
  );
  const answers = outcomes.map(({ value, reason }) => reason?.code ?? value.rows[0].value);
  expect(answers).toEqual([1, "42703", 3, 4]);
  await expect(pool().query("SELECT nonsense")).rejects.toMatchObject({ code: "42703" });
  expect(warnings.filter((message) => message.includes("client.query()"))).toEqual([]);
});
