import { randomBytes } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { parseTransaction, recoverTransactionAddress } from "viem";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { checkEntries } from "@/lib/core/audit/audit-log";
import { emptyProjection } from "@/lib/server/recovery/rebuild";
import { actor, randomHash, sha256 } from "../support/actor";
import { newAgent } from "../support/agents";
import { projectionOf, query } from "../support/database";
import { MAX_REORG_DEPTH, startFaultRig } from "../support/fault-rig";
import { caller } from "../support/session";

const FAULTS = Number(process.env.SEALSTONE_FAULTS ?? 10);
const SEED = Number(process.env.SEALSTONE_SEED ?? 1);
const patiently = { timeout: 120_000 + FAULTS * 3_000, interval: 500 };

let rig, user;
const accepted = { tokens: [], stamps: [], revocations: [] };

const get = async (path, server = 0) => (await caller(rig.servers[server].url)("GET", path)).body;
const sql = (text) => query(rig.postgres.url, text);
const healthy = () =>
  vi.waitFor(async () => {
    for (const server of [0, 1]) expect(await get("/health", server)).toMatchObject({ ok: true });
  }, patiently);

beforeAll(async () => {
  rig = await startFaultRig();
  await healthy();
  user = actor(await get("/config"), 2);
});
afterAll(() => rig?.stop());

/** Tries one server and then the other until one says yes, as a client behind a load balancer would. */
const insist = (first, attempt) => vi.waitFor(() => attempt(rig.servers[first++ % 2].url), patiently);

async function publish(server) {
  const bytes = randomBytes(20_000);
  const { id, hash } = await rig.chain.alone(() => user.mint({ hash: sha256(bytes), publish: true }));
  await insist(server, async (url) => {
    const headers = {
      "tus-resumable": "1.0.0",
      "upload-length": `${bytes.length}`,
      "upload-metadata": `proofId ${btoa(id)}`,
      "content-type": "application/offset+octet-stream",
    };
    const response = await fetch(`${url}/api/v1/uploads`, { method: "POST", headers, body: bytes });
    // An earlier try may have been accepted, and only its answer lost.
    expect(`${response.status} ${await response.text()}`).toMatch(/^201|already/);
  });
  accepted.tokens.push({ id, hash });
}

async function stampAndRevoke(server) {
  const post = (path, body) =>
    insist(server, async (url) => {
      const answer = await caller(url)("POST", path, body);
      expect(answer.status, answer.body.detail).toBeLessThan(300);
      return answer.body;
    });
  const { items } = await post("/stamps", { hashes: [randomHash(), randomHash()], secret: randomHash() });
  accepted.stamps.push(...items);
  const [{ nullifier, secret }] = items;
  await post("/proofs/revoke", { nullifier, secret });
  accepted.revocations.push(nullifier);
}

/** Waits until the finalized chain holds all that was accepted, and no job is left. */
async function settled() {
  const final = `"blockNumber" <= (SELECT "finalizedBlock" FROM "IndexerCursor")`;
  await vi.waitFor(async () => {
    const [state] = await sql(`SELECT
      (SELECT count(*) FROM "ChainEvent" WHERE name = 'VerificationSettled' AND ${final})::int AS settled,
      (SELECT count(*) FROM "Stamp" JOIN "AnchoredRoot" ON root = "batchRoot" WHERE ${final} AND NOT unlisted)::int AS anchored,
      (SELECT count(*) FROM "RevokedNullifier" WHERE ${final})::int AS revoked,
      (SELECT json_agg(json_build_array(name, data, state, output)) FROM pgboss.job
        WHERE name IN ('delegate', 'oracle') OR state = 'failed') AS jobs`);
    const { tokens, stamps, revocations } = accepted;
    expect(state).toEqual({
      settled: tokens.length,
      anchored: stamps.length,
      revoked: revocations.length,
      jobs: null,
    });
  }, patiently);
}

/** The calls that the service's keys have on the chain. Only a key's own address is sent no data. */
async function minedCalls(since) {
  const calls = [];
  for (let blockNumber = await rig.chain.client.getBlockNumber(); blockNumber > since; blockNumber--) {
    const { transactions } = await rig.chain.client.getBlock({ blockNumber, includeTransactions: true });
    calls.push(...transactions.filter(({ from, to }) => from !== user.address.toLowerCase() && from !== to));
  }
  return calls.map(({ input }) => input);
}

const repeated = (values) => values.filter((value, index) => values.indexOf(value) !== index);

test("two instances share the work, and never offer a nonce or a call twice", async () => {
  const { offers } = rig.chain;
  await vi.waitFor(async () => {
    await Promise.all([0, 1].flatMap((server) => [publish(server), stampAndRevoke(server)]));
    await settled();
    expect(new Set(offers.map(({ server }) => server)).size).toBe(2);
  }, patiently);

  const sent = await Promise.all(
    offers.map(async ({ raw }) => ({
      ...parseTransaction(raw),
      from: await recoverTransactionAddress({ serializedTransaction: raw }),
    })),
  );
  expect(repeated(sent.map(({ from, nonce }) => `${from} ${nonce ?? 0}`))).toEqual([]);
  expect(repeated(sent.map(({ data }) => data))).toEqual([]);
});

test("of 200 concurrent intents over two instances, exactly the 50 that the budget holds pass", async () => {
  const agent = await newAgent(rig.servers[0].url, { allow: [{ action: "pay" }], dailyBudget: 500 });
  const authorization = `Bearer ${agent.key}`;
  const ask = (at) =>
    caller(rig.servers[at % 2].url, { authorization })("POST", "/intents", { action: "pay", amount: 10 });
  const reasons = (await Promise.all(Array.from({ length: 200 }, (_, at) => ask(at)))).map(
    ({ body }) => body.reason ?? body.detail,
  );
  expect(reasons.sort()).toEqual([...Array(150).fill("OVER_BUDGET"), ...Array(50).fill("WITHIN_GRANT")]);
  const lines = (await agent.session("GET", "/audit/export")).body.split("\n");
  expect(await checkEntries(lines)).toMatchObject({ entries: 201, problem: undefined });
});

/** Each returns how many requests or transactions it hit, where that can be counted. */
const faults = {
  "kill a server": ({ server }) => rig.servers[server].killAndRestart(),
  "crash Postgres": () => rig.postgres.crash(),
  reorg: ({ depth }) => rig.chain.reorg(depth, user.address),
  "RPC stalls": ({ server, ms }) => rig.servers[server].rpc.stall(ms),
  "RPC rate-limits": ({ server, ms }) => rig.servers[server].rpc.limit(ms),
  "RPC cuts replies": ({ server, ms }) => rig.servers[server].rpc.cut(ms),
  "gateway stalls": ({ ms }) => rig.gateway.stall(ms),
  "gateway rate-limits": ({ ms }) => rig.gateway.limit(ms),
  "gateway cuts replies": ({ ms }) => rig.gateway.cut(ms),
  async "a node lags"({ depth, ms }) {
    const { chain } = rig;
    const before = chain.calls;
    chain.laggingAt = Number(await chain.client.getBlockNumber()) - depth;
    await sleep(ms);
    chain.laggingAt = undefined;
    return Math.floor((chain.calls - before) / 2);
  },
};

/** Every kind of fault comes once in each round, in an order and with a timing that the seed chooses. */
function planFaults() {
  const kinds = Object.keys(faults);
  const sample = (arbitrary) => fc.sample(arbitrary, { seed: SEED, numRuns: FAULTS, unbiased: true });
  const order = sample(fc.shuffledSubarray(kinds, { minLength: kinds.length })).flat();
  const step = fc.record({
    server: fc.nat(1),
    afterMs: fc.nat(1_000),
    ms: fc.integer({ min: 300, max: 1_200 }),
    depth: fc.integer({ min: 1, max: MAX_REORG_DEPTH }),
  });
  return sample(step).map((details, index) => ({ kind: order[index], ...details }));
}

test(
  `through ${FAULTS} faults of seed ${SEED}, all accepted work is done once and the projection equals a rebuild`,
  { timeout: 3 * patiently.timeout },
  async () => {
    // Its verdict is asked for during the faults, so it must be final first.
    if (accepted.tokens.length === 0) await publish(0).then(settled);
    const start = await rig.chain.client.getBlockNumber();
    const standing = [...accepted.tokens];
    const work = [];
    const hits = {};
    const idle = [];
    const verdicts = {};
    async function ask({ hash }, server) {
      const { verdict = "no answer" } = await get(`/verify/${hash}`, server).catch(() => ({}));
      verdicts[verdict] = (verdicts[verdict] ?? 0) + 1;
    }

    for (const [index, step] of planFaults().entries()) {
      // Only a publication talks to the gateway, and it is soon over.
      const needsGateway = step.kind.startsWith("gateway");
      work.push((index % 2 && !needsGateway ? stampAndRevoke : publish)(step.server));
      if (!needsGateway) await sleep(step.afterMs);
      const fault = faults[step.kind](step);
      work.push(ask(standing[index % standing.length], step.server));
      const hit = (await fault) ?? 1;
      hits[step.kind] = (hits[step.kind] ?? 0) + hit;
      if (hit === 0) idle.push(step.kind);
    }
    await Promise.all(work);
    await settled();
    await healthy();
    const { tokens, stamps, revocations } = accepted;
    console.log({
      hits,
      idle,
      verdicts,
      tokens: tokens.length,
      stamps: stamps.length,
      revocations: revocations.length,
    });

    expect(["verified", "unknown", "no answer"]).toEqual(expect.arrayContaining(Object.keys(verdicts)));
    const published = await sql(
      `SELECT id::text, hash FROM "Token" WHERE "publicationState" = 'verified' ORDER BY "Token".id`,
    );
    expect(published).toEqual(tokens.toSorted((a, b) => a.id - b.id));
    for (const { id, nullifier } of stamps) {
      expect((await get(`/proofs/${id}`)).verdict).toBe(
        revocations.includes(nullifier) ? "revoked" : "verified",
      );
    }
    const calls = await minedCalls(start);
    expect(calls.length).toBeGreaterThan(FAULTS);
    expect(repeated(calls)).toEqual([]);

    const lived = await projectionOf(rig.postgres.url);
    await emptyProjection(rig.postgres.url);
    await healthy();
    expect(await projectionOf(rig.postgres.url)).toEqual(lived);
  },
);
