import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { sendTransaction } from "@/lib/server/chain/sender";
import { registry } from "@/lib/server/chain/client";
import { db, pool } from "@/lib/server/db/client";
import { syncIndex } from "@/lib/server/indexer/sync";
import { getProof } from "@/lib/server/proofs/get-proof";
import { verifyHash } from "@/lib/server/proofs/verify-hash";
import { publicConfig } from "@/lib/server/public-config";
import { roleIds } from "@/lib/chain/roles";
import { actor, randomHash } from "../support/actor";
import { startParts } from "../support/parts";

let parts, alice, admin;
/** Answers a JSON-RPC call in the node's place, or returns nothing to let it through. */
let intercept = async (_call, _forward) => undefined;
const passThrough = intercept;

const proxy = createServer(async (request, response) => {
  const call = JSON.parse(await text(request));
  const headers = { "content-type": "application/json" };
  const forward = async (body) =>
    (
      await fetch(parts.settings.PUBLIC_RPC_URL, { method: "POST", headers, body: JSON.stringify(body) })
    ).json();
  const answer = (await intercept(call, forward)) ?? (await forward(call));
  response.writeHead(200, headers).end(JSON.stringify({ jsonrpc: "2.0", id: call.id, ...answer }));
});

beforeAll(async () => {
  parts = await startParts();
  await new Promise((resolve) => proxy.listen(0, "127.0.0.1", resolve));
  Object.assign(process.env, parts.settings, {
    RPC_URL: `http://127.0.0.1:${proxy.address().port}`,
    LOG_LEVEL: "silent",
  });
  const config = await publicConfig();
  [admin, alice] = [actor(config, 0), actor(config, 2)];
  await syncIndex();
});
afterEach(() => void (intercept = passThrough));
afterAll(async () => {
  await pool().end();
  proxy.close();
  await parts.stop();
});

const refusal = (message) => ({ error: { code: -32000, message } });

test("a reorg undoes a mint and a revocation", async () => {
  const kept = await alice.mint();
  const snapshot = await alice.client.snapshot();
  const lost = await alice.mint();
  await alice.registry("revokeProof", [BigInt(kept.id), ""]);
  await syncIndex();
  expect((await getProof(kept.id)).verdict).toBe("revoked");

  await alice.client.revert({ id: snapshot });
  await alice.client.mine({ blocks: 1 });
  await syncIndex();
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
  await syncIndex();
  await alice.client.revert({ id: snapshot });
  await alice.client.mine({ blocks: 5 });
  const again = await alice.client.sendRawTransactionSync({ serializedTransaction: raw });
  await syncIndex();
  expect((await verifyHash(hash)).proofs).toMatchObject([
    { id, blockNumber: Number(again.blockNumber), fees: [{}] },
  ]);
  expect(await db().fee.count({ where: { tokenId: BigInt(id) } })).toBe(1);
});

test("a log range that is refused in new words shrinks", async () => {
  const { hash } = await alice.mint();
  await alice.client.mine({ blocks: 80 });
  let refused = 0;
  intercept = async ({ method, params }) =>
    method === "eth_getLogs" && params[0].toBlock - params[0].fromBlock > 7 && ++refused
      ? refusal("zu viel")
      : undefined;
  await syncIndex();
  expect(refused).toBeGreaterThan(0);
  expect((await verifyHash(hash)).verdict).toBe("verified");
});

test("a node that lags is not taken for a reorg, and gives no not-found", async () => {
  const { hash, receipt } = await alice.mint();
  await syncIndex();
  const behind = `0x${(receipt.blockNumber - 1n).toString(16)}`;
  intercept = async (call, forward) =>
    call.params?.[0] === "latest" ? forward({ ...call, params: [behind, false] }) : undefined;
  await syncIndex();
  expect(await db().token.count({ where: { hash } })).toBe(1);
  expect((await verifyHash(randomHash())).verdict).toBe("unknown");
});

test("with a dead RPC nothing is verified or not-found, and a revocation still shows", async () => {
  const [standing, revoked] = await alice.mintMany([{}, {}]);
  await alice.registry("revokeProof", [BigInt(revoked.id), ""]);
  await syncIndex();
  intercept = async () => refusal("down");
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
  intercept = async ({ method }) => (method === "eth_sendRawTransaction" ? refusal("down") : undefined);
  await expect(sendTransaction(admin.account, grant(alice.address))).rejects.toThrow();
  intercept = passThrough;

  const accounts = [1, 2, 3].map(() => randomHash().slice(0, 42));
  await Promise.all(accounts.map((account) => sendTransaction(admin.account, grant(account))));
  await syncIndex();
  expect(await db().roleMember.count({ where: { role: roleIds.confirmer } })).toBe(3);
  expect(await admin.client.getTransactionCount({ address: admin.address })).toBe(before + 3);
});
