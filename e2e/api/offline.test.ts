import { SealstoneClient } from "sealstone";
import { verifyBundle } from "sealstone/verify";
import { beforeAll, expect, inject, onTestFinished, test, vi } from "vitest";
import { actor, randomHash } from "../support/actor";
import { refusal, startRpcProxy } from "../support/rpc-proxy";

const { url, config } = inject("stack");
const api = new SealstoneClient({ url });
const alice = actor(config, 2);
let bundles;

const hashOfBlock = async ({ blockNumber }) =>
  (await alice.client.getBlock({ blockNumber: BigInt(blockNumber) })).hash;

beforeAll(async () => {
  const [[stamp], token] = await Promise.all([api.stamp([randomHash()]), alice.mint()]);
  bundles = await Promise.all(
    [stamp, token].map(async ({ id }) => {
      await api.waitForProof(id, ({ final }) => final);
      // The chain alone is under test here.
      return { ...(await api.getBundle(id)), witnesses: undefined };
    }),
  );
});

test("a node with no old logs and no old bodies confirms a final proof", async () => {
  const proxy = await startRpcProxy(config.rpcUrl);
  onTestFinished(proxy.close);
  proxy.intercept = async (call, forward) => {
    if (/Logs|Receipt|Transaction/.test(call.method)) return refusal("pruned history unavailable");
    if (call.method === "eth_getBlockByNumber")
      return { result: { ...(await forward(call)).result, transactions: [] } };
  };
  for (const bundle of bundles) {
    const verdictOf = async (given) =>
      (await verifyBundle({ bundle: given, hash: bundle.hash, rpcUrl: proxy.url })).verdict;
    expect([await verdictOf(bundle), await verdictOf({ ...bundle, inclusion: undefined })]).toEqual([
      "verified",
      "unknown",
    ]);
  }
});

test("offline, a block's hash proves the time and nothing more, with no request", async () => {
  const hashes = await Promise.all(bundles.map(hashOfBlock));
  const requests = vi.spyOn(globalThis, "fetch");
  onTestFinished(() => requests.mockRestore());
  for (const [at, bundle] of bundles.entries()) {
    const check = (more) =>
      verifyBundle({ bundle, hash: bundle.hash, offline: true, rpcUrl: config.rpcUrl, ...more });
    const proved = await check({ blockHash: hashes[at] });
    expect(proved).toMatchObject({
      verdict: "unknown",
      existedAt: bundle.existedAt,
      summary: expect.stringMatching(/^The time holds/),
    });
    expect(proved.checks.map(({ result }) => result)).toEqual([
      "pass",
      "pass",
      "unknown",
      "unknown",
      "unknown",
    ]);
    const without = await check({});
    expect(without).toMatchObject({ verdict: "unknown", existedAt: null });
    expect(without.checks[1].message).toContain(`give the hash of block ${bundle.blockNumber}`);
    expect(await check({ blockHash: randomHash() })).toMatchObject({ verdict: "mismatch", existedAt: null });
    expect(await check({ blockHash: hashes[at], hash: randomHash() })).toMatchObject({ verdict: "mismatch" });
  }
  expect(requests).not.toHaveBeenCalled();
});

test("a true header and receipt lend no time to another hash, contract, block or date", async () => {
  const [stamp, token] = bundles;
  const blockHash = await hashOfBlock(token);
  const header = Buffer.from(token.inclusion.header, "base64");
  header[10] ^= 1;
  const forgeries = [
    { ...token, hash: randomHash() },
    { ...token, tokenId: "999999" },
    { ...token, contract: stamp.contract },
    { ...token, blockNumber: 1 },
    { ...token, existedAt: "2020-01-01T00:00:00Z" },
    { ...token, inclusion: { ...token.inclusion, header: header.toString("base64") } },
    { ...token, inclusion: { ...token.inclusion, transactionIndex: 77 } },
    { ...stamp, inclusion: token.inclusion, blockNumber: token.blockNumber, existedAt: token.existedAt },
  ];
  for (const bundle of forgeries)
    for (const how of [{ offline: true, blockHash }, { rpcUrl: config.rpcUrl }])
      expect(await verifyBundle({ bundle, hash: bundle.hash, ...how })).toMatchObject({
        verdict: "mismatch",
        existedAt: null,
      });
});
