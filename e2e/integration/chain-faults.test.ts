import { randomBytes } from "node:crypto";
import { parseEther, parseGwei, parseTransaction } from "viem";
import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from "vitest";
import * as uploadsRoute from "@/app/api/v1/uploads/route";
import { overview } from "@/lib/server/admin/overview";
import { workOffDueJobs } from "@/lib/server/wiring/background";
import { serviceAccounts } from "@/lib/server/platform/chain/accounts";
import { anchor } from "@/lib/server/platform/chain/client";
import { sendTransaction } from "@/lib/server/platform/chain/sender";
import { config } from "@/lib/server/platform/settings/config";
import { db, pool } from "@/lib/server/platform/db/client";
import { checkHealth } from "@/lib/server/site/health";
import { followChain, followChainIfDue } from "@/lib/server/wiring/follow-chain";
import { closingWindowsJob } from "@/lib/server/publishing/closing-windows";
import { log } from "@/lib/server/platform/log";
import { getProof } from "@/lib/server/proofs/get-proof";
import { verifyHash } from "@/lib/server/proofs/verify-hash";
import { publicConfig } from "@/lib/server/site/public-config";
import { emptyProjection } from "@/lib/server/recovery/rebuild";
import { createStamps } from "@/lib/server/stamps/intake";
import { actor, randomHash, sha256 } from "../support/actor";
import { projectionOf } from "../support/database";
import { startParts } from "../support/parts";
import { answerAsOf, refusal, startRpcProxy } from "../support/rpc-proxy";

let parts, proxy, alice, node, settings;

beforeAll(async () => {
  parts = await startParts();
  proxy = await startRpcProxy(parts.settings.PUBLIC_RPC_URL);
  Object.assign(process.env, parts.settings, {
    RPC_URL: proxy.url,
    LOG_LEVEL: "silent",
    FEE_BUMP_SECONDS: "1",
    MAX_RETRY_SECONDS: "1",
  });
  settings = { ...config() };
  alice = actor(await publicConfig(), 2);
  node = alice.client;
});
afterEach(async () => {
  proxy.intercept = undefined;
  Object.assign(config(), { MAX_HEAD_AGE_SECONDS: undefined }, settings);
  await node.setAutomine(true);
});
afterAll(async () => {
  await pool().end();
  proxy.close();
  await parts.stop();
});

const verdictOf = async (hash) => (await verifyHash(hash)).verdict;
const head = async () => Number(await node.getBlockNumber({ cacheTime: 0 }));
const workUntil = (check) =>
  vi.waitFor(() => workOffDueJobs().then(check), { timeout: 60_000, interval: 100 });
const stamp = async () => (await createStamps({ hashes: [randomHash()], urgent: true, unlisted: false }))[0];

describe("the indexer", () => {
  // In this order, because it remembers that a provider takes batches.
  test.each([false, true])(
    "misses no event when a node that lags answers an old range (batches: %s)",
    async (batches) => {
      proxy.batches = batches;
      await followChain();
      const behind = await head();
      const { hash } = await alice.mint();
      await node.mine({ blocks: 40 });
      const lagging = [];
      proxy.intercept = async (call, forward, request) => {
        // The calls of a batch all arrive before any goes on.
        if (call.params?.[0]?.toBlock && lagging.length < (batches ? 2 : 1)) lagging.push(request);
        await null;
        return lagging.includes(request) ? answerAsOf(behind, call, forward) : undefined;
      };
      await vi.waitFor(followChain, { timeout: 30_000 });
      expect(lagging).not.toEqual([]);
      expect(await verdictOf(hash)).toBe("verified");
    },
  );

  test.each([10_000, 8])(
    "misses no event when only the logs come from a node that lags, with ranges of %i blocks",
    async (cap) => {
      await followChain();
      const behind = await head();
      const first = await alice.mint();
      await node.mine({ blocks: 12 });
      const second = await alice.mint();
      let lags = true;
      proxy.intercept = async (call, forward) => {
        const { fromBlock, toBlock } = call.params?.[0] ?? {};
        if (toBlock - fromBlock >= cap) return refusal("range too long");
        // With short ranges, the second mint is served and the first is not.
        if (lags && fromBlock <= first.receipt.blockNumber) return answerAsOf(behind, call, forward);
      };
      await followChain();
      lags = false;
      await expect.poll(() => verdictOf(first.hash), { timeout: 10_000 }).toBe("verified");
      expect(await verdictOf(second.hash)).toBe("verified");
      globalThis.sealstone.delete("log-span");
    },
  );

  test("stores no event that a node on another fork shows", async () => {
    await followChain();
    const snapshot = await node.snapshot();
    const { hash, receipt } = await alice.mint();
    const logs = await node.request({ method: "eth_getLogs", params: [{ blockHash: receipt.blockHash }] });
    await node.revert({ id: snapshot });
    await node.mine({ blocks: 6 });
    proxy.intercept = ({ method }) => (method === "eth_getLogs" ? { result: logs } : undefined);
    await expect(followChain()).rejects.toThrow(/chain changed/);
    proxy.intercept = undefined;
    expect(await verdictOf(hash)).toBe("not-found");
  });

  test("keeps within the idle budget at 4 blocks a second, and looks at once for a visitor", async () => {
    const [minutes, stepSeconds] = [4, 4];
    await node.mine({ blocks: 40 });
    await followChain();
    config().IDLE_CALLS_PER_DAY = 20_000;
    vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 3_600_000 });
    try {
      await followChain();
      let [calls, looks] = [0, 0];
      proxy.intercept = () => void calls++;
      for (let step = 0; step < (minutes * 60) / stepSeconds; step++) {
        vi.setSystemTime(Date.now() + stepSeconds * 1000);
        await node.mine({ blocks: 4 * stepSeconds });
        looks += await followChainIfDue();
        await closingWindowsJob.run({});
        if (step % 5 === 0) expect((await checkHealth()).ok).toBe(true);
      }
      expect(looks).toBeGreaterThanOrEqual(minutes);
      expect((calls * 24 * 60) / minutes).toBeLessThanOrEqual(20_000);
      expect(await verdictOf((await alice.mint()).hash)).toBe("verified");
      vi.setSystemTime(Date.now() + 1_000);
      expect(await followChainIfDue()).toBe(true);
    } finally {
      vi.useRealTimers();
      await db().indexerCursor.updateMany({ data: { caughtUpAt: null } });
    }
  });

  test("does not vouch for a node whose newest block is old", async () => {
    const { hash } = await alice.mint();
    await followChain();
    config().MAX_HEAD_AGE_SECONDS = 3_600;
    expect(await verdictOf(hash)).toBe("verified");
    vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 2 * 3_600_000 });
    try {
      expect([await verdictOf(hash), await verdictOf(randomHash())]).toEqual(["unknown", "unknown"]);
      expect((await checkHealth()).indexer).toEqual({
        ok: false,
        detail: expect.stringMatching(/no new block/),
      });
    } finally {
      vi.useRealTimers();
      await db().indexerCursor.updateMany({ data: { caughtUpAt: null } });
    }
  });

  test("says unknown after a rollback to an ancestor, and undoes it at the next block", async () => {
    await node.mine({ blocks: 10 });
    const snapshot = await node.snapshot();
    const { hash } = await alice.mint();
    await node.mine({ blocks: 50 });
    await node.setAutomine(false);
    // Read as a range, so no hash is kept for the block that comes next.
    await followChain();
    await node.revert({ id: snapshot });
    expect(await verdictOf(randomHash())).toBe("unknown");

    const { blockTime } = await db().indexerCursor.findFirst();
    await node.request({ method: "evm_mine", params: [blockTime / 1000 + 1] });
    await followChain();
    expect(await verdictOf(hash)).toBe("not-found");
  });

  test("that loses its lock writes nothing over the one that took over", async () => {
    await followChain();
    const snapshot = await node.snapshot();
    await node.mine({ blocks: 40 });
    const held = { reached: undefined, release: undefined };
    const reached = new Promise((resolve) => (held.reached = resolve));
    proxy.intercept = async (call, forward) => {
      if (!call.params?.[0]?.toBlock) return undefined;
      proxy.intercept = undefined;
      const answer = await forward(call);
      await new Promise((resolve) => ((held.release = resolve), held.reached()));
      return answer;
    };
    const deposed = followChain().catch((error) => error);
    await reached;
    await pool().query("SELECT pg_terminate_backend(pid) FROM pg_locks WHERE locktype = 'advisory'");

    await node.revert({ id: snapshot });
    const { hash } = await alice.mint();
    // Another instance has a queue of its own for the lock.
    globalThis.sealstone.get("lock-queues").clear();
    await followChain();
    const cursor = await db().indexerCursor.findFirst();
    held.release();
    expect((await deposed).message).toMatch(/moved the cursor/);
    expect(await db().indexerCursor.findFirst()).toEqual(cursor);
    expect(await verdictOf(hash)).toBe("verified");
  });

  test("says unknown during a rebuild, and ends where it was", async () => {
    const [token, stamped] = [await alice.mint(), await stamp()];
    await workUntil(async () => expect(await verdictOf(stamped.hash)).toBe("verified"));
    const before = await projectionOf(settings.DATABASE_URL);

    proxy.intercept = async ({ method }) => (method === "eth_getLogs" ? refusal("busy") : undefined);
    await emptyProjection(settings.DATABASE_URL);
    expect(await db().token.count()).toBe(0);
    for (const hash of [token.hash, stamped.hash, randomHash()])
      expect(await verdictOf(hash)).toBe("unknown");
    await expect(getProof(token.id)).rejects.toMatchObject({ code: "Unavailable" });

    proxy.intercept = undefined;
    await followChain();
    expect(await projectionOf(settings.DATABASE_URL)).toEqual(before);
  });
});

describe("the sender", () => {
  const send = (root = randomHash()) =>
    sendTransaction(serviceAccounts().anchor, async () => ({
      ...anchor(),
      functionName: "anchorBatch",
      args: [root, 1],
    }));

  /** Lists the transactions that are offered, and lets `react` answer any call. */
  function watchOffers(react) {
    const offers = [];
    proxy.intercept = async (call, forward) => {
      if (call.method === "eth_sendRawTransaction") offers.push(parseTransaction(call.params[0]));
      return react?.(call, forward, offers);
    };
    return offers;
  }

  test.each(["eip1559", "legacy"])("raises the fee of a stuck %s transaction", async (type) => {
    await node.setAutomine(false);
    const offers = watchOffers(async (call, forward, { length }) => {
      const answer = await forward(call);
      if (type === "legacy") delete answer.result?.baseFeePerGas;
      if (call.method === "eth_sendRawTransaction" && length === 2) await node.mine({ blocks: 1 });
      return answer;
    });
    const { transactionHash } = await send();
    const [first, second] = offers;
    expect(offers).toMatchObject([{ type }, { type }]);
    expect(second.nonce).toBe(first.nonce);
    const mined = await node.getTransaction({ hash: transactionHash });
    for (const fee of type === "legacy" ? ["gasPrice"] : ["maxFeePerGas", "maxPriorityFeePerGas"]) {
      expect(second[fee] * 10n).toBeGreaterThanOrEqual(first[fee] * 11n);
      expect(mined[fee]).toBe(second[fee]);
    }
  });

  test.each(["could not replace existing tx", "existing txn with same hash", "Der Platz ist besetzt"])(
    "outbids what it offered before a crash, when the node says: %s",
    async (words) => {
      const { anchor: account } = serviceAccounts();
      await node.setAutomine(false);
      const nonce = await node.getTransactionCount(account);
      const fees = await node.estimateFeesPerGas();
      await node.sendTransaction({ account, to: account.address, nonce, ...fees });
      const offers = watchOffers(async (call, forward, { length }) => {
        if (call.method !== "eth_sendRawTransaction") return;
        if (length === 1) return refusal(`INTERNAL_ERROR: ${words}`);
        const answer = await forward(call);
        await node.mine({ blocks: 1 });
        return answer;
      });
      expect((await send()).to).toBe(anchor().address.toLowerCase());
      expect(offers.map((offer) => offer.nonce ?? 0)).toEqual([nonce, nonce]);
    },
  );

  test("never offers more than the cap, and goes on once fees fall", async () => {
    config().MAX_FEE_GWEI = 20;
    await node.setAutomine(false);
    await node.setNextBlockBaseFeePerGas({ baseFeePerGas: parseGwei("100") });
    await node.mine({ blocks: 1 });
    const offers = watchOffers();
    await expect(send()).rejects.toThrow(/MAX_FEE_GWEI/);
    expect(offers.map(({ maxFeePerGas }) => maxFeePerGas)).toEqual([parseGwei("20")]);

    await node.setNextBlockBaseFeePerGas({ baseFeePerGas: 1n });
    await node.mine({ blocks: 1 });
    await node.setAutomine(true);
    expect((await send()).status).toBe("success");
  });

  test("fills the gap when a reorg drops the nonce before its own", async () => {
    const snapshot = await node.snapshot();
    await send();
    const offers = watchOffers(async ({ method }, _, { length }) => {
      if (method === "eth_sendRawTransaction" && length === 1) await node.revert({ id: snapshot });
    });
    expect((await send()).status).toBe("success");
    expect(offers[1]).toMatchObject({
      to: serviceAccounts().anchor.address.toLowerCase(),
      nonce: offers[0].nonce - 1,
    });
  });

  test("does not offer a call with a lower nonce while the node still holds it from before a crash", async () => {
    const root = randomHash();
    const sendOnce = () =>
      sendTransaction(serviceAccounts().anchor, async (blockNumber) => {
        const [time] = await node.readContract({
          ...anchor(),
          functionName: "getBatch",
          args: [root],
          blockNumber,
        });
        return time === 0n ? { ...anchor(), functionName: "anchorBatch", args: [root, 1] } : null;
      });
    const snapshot = await node.snapshot();
    await send();
    let crashing = true;
    const offers = watchOffers(async (call, forward) => {
      if (!crashing || offers.length === 0) return;
      if (call.method !== "eth_sendRawTransaction") return refusal("Nobody is left to ask.");
      await node.revert({ id: snapshot });
      await forward(call);
      return refusal("The answer is lost.");
    });
    await expect(sendOnce()).rejects.toThrow();
    crashing = false;
    await sendOnce();
    expect(new Set(offers.filter(({ data }) => data).map(({ nonce }) => nonce)).size).toBe(1);
  });
});

describe("jobs", () => {
  test("raise an alert while a wallet is empty, and resume once it is funded, whatever the backoff", async () => {
    config().MAX_RETRY_SECONDS = 86_400;
    const { address } = serviceAccounts().anchor;
    const errors = vi.spyOn(log(), "error");
    await node.setBalance({ address, value: 0n });
    const { hash } = await stamp();
    await workUntil(async () => expect((await checkHealth()).wallets.detail).toContain(address));
    expect((await checkHealth()).ok).toBe(false);
    expect(errors).toHaveBeenCalledWith(expect.objectContaining({ wallet: address }), "wallet is empty");
    expect((await overview()).wallets).toContainEqual(expect.objectContaining({ address, low: true }));

    await pool().query("UPDATE pgboss.job SET start_after = now() + interval '1 hour' WHERE name = 'anchor'");
    await node.setBalance({ address, value: parseEther("1") });
    await workUntil(async () => expect(await verdictOf(hash)).toBe("verified"));
    expect((await checkHealth()).wallets.ok).toBe(true);
  });

  test("send again what a reorg drops before the indexer has seen it", async () => {
    await pool().query("UPDATE pgboss.job SET start_after = now()");
    const bytes = randomBytes(100);
    const { id } = await alice.mint({ hash: sha256(bytes), publish: true });
    const headers = {
      "tus-resumable": "1.0.0",
      "upload-length": "100",
      "upload-metadata": `proofId ${btoa(id)}`,
      "content-type": "application/offset+octet-stream",
    };
    const request = new Request("http://127.0.0.1/api/v1/uploads", { method: "POST", headers, body: bytes });
    expect((await uploadsRoute.POST(request, { params: Promise.resolve({}) })).status).toBe(201);

    // The first try of the delegate, and of the oracle, is undone as soon as its sender has the receipt.
    const dropped = new Set();
    let snapshot;
    proxy.intercept = async (call, forward) => {
      if (call.method === "eth_sendRawTransaction") snapshot = await node.snapshot();
      if (call.method !== "eth_getTransactionReceipt") return undefined;
      const answer = await forward(call);
      if (answer.result && !dropped.has(answer.result.from)) {
        dropped.add(answer.result.from);
        await node.revert({ id: snapshot });
      }
      return answer;
    };
    await workUntil(async () => expect((await getProof(id)).publication.state).toBe("verified"));
    expect(dropped.size).toBe(2);
  });
});
