import { parseEther } from "viem";
import { afterAll, beforeAll, expect, test } from "vitest";
import { roleIds } from "@/lib/chain/roles";
import { overviewSchema } from "@/lib/core/site/admin";
import { retryJob } from "@/lib/server/admin/jobs";
import { overview } from "@/lib/server/admin/overview";
import { roleHistory, roleMembers } from "@/lib/server/admin/roles";
import { workOffDueJobs } from "@/lib/server/wiring/background";
import { openContest, ownContests } from "@/lib/server/contests/contests";
import { decide, listContests } from "@/lib/server/contests/decisions";
import { db, pool } from "@/lib/server/platform/db/client";
import { syncIndex } from "@/lib/server/indexer/sync";
import { FinalJobError } from "@/lib/server/platform/jobs/job";
import { oracleJob } from "@/lib/server/publishing/oracle";
import { enqueue } from "@/lib/server/platform/jobs/queue";
import { getProof } from "@/lib/server/proofs/get-proof";
import { listProofs } from "@/lib/server/tokens/list-proofs";
import { publicConfig } from "@/lib/server/site/public-config";
import { actor, randomHash } from "../support/actor";
import { startParts } from "../support/parts";
import { randomAccount } from "../support/session";

const DAY = 86_400;
let parts, config, admin, alice;

beforeAll(async () => {
  parts = await startParts();
  Object.assign(process.env, parts.settings);
  config = await publicConfig();
  [admin, alice] = [actor(config, 0), actor(config, 2)];
});
afterAll(async () => {
  await pool().end();
  await parts.stop();
});

async function freshOverview() {
  await syncIndex();
  return overviewSchema.parse(await overview());
}

test("the overview counts by the chain's days, lists windows until they close, and warns of a low balance", async () => {
  const { timestamp } = await alice.client.getBlock();
  const noon = (Math.floor(Number(timestamp) / DAY) + 1.5) * DAY;
  const jumpTo = async (days) => {
    await alice.client.setNextBlockTimestamp({ timestamp: BigInt(noon + days * DAY) });
    await alice.client.mine({ blocks: 1 });
  };
  await jumpTo(0);
  const [early] = await alice.mintMany([{ publish: true }, {}]);
  await jumpTo(2);
  const late = await alice.mint({ publish: true });
  await alice.client.setBalance({ address: config.delegate, value: parseEther("0.049") });

  const { days, windows, wallets, indexer } = await freshOverview();
  expect(days).toHaveLength(30);
  expect(days.slice(-3)).toMatchObject([
    { day: new Date(noon * 1000).toISOString().slice(0, 10), proofs: 2, feesWei: `${parseEther("0.006")}` },
    { proofs: 0, feesWei: "0" },
    { proofs: 1, feesWei: `${parseEther("0.005")}` },
  ]);
  expect(windows).toMatchObject({
    total: 2,
    items: [{ proofId: early.id, state: "paid" }, { proofId: late.id }],
  });
  expect(wallets.map(({ role, low }) => [role, low])).toEqual([
    ["delegate", true],
    ["oracle", false],
    ["anchor", false],
  ]);
  expect(indexer.problem).toBeNull();

  await jumpTo(15);
  expect((await freshOverview()).windows).toMatchObject({ total: 1, items: [{ proofId: late.id }] });
  await alice.client.mine({ blocks: 3 });
  await db().indexerCursor.updateMany({ data: { caughtUpAt: new Date() } });
  expect((await overview()).indexer.blocksBehind).toBeGreaterThanOrEqual(3);
});

test("a failed or overdue job is listed, and runs again on a retry", async () => {
  const troubled = async () => (await overview()).jobs.items.filter(({ proofId }) => proofId === "404");
  let runs = 0;
  oracleJob.run = async () => {
    if (++runs === 1) throw new FinalJobError("The file is too large.");
  };
  const runsReach = (count) =>
    expect.poll(() => workOffDueJobs().then(() => runs), { timeout: 20_000 }).toBe(count);

  await enqueue(oracleJob, [{ tokenId: "404" }], { delaySeconds: -60 });
  expect(await troubled()).toEqual([]);
  await enqueue(oracleJob, [{ tokenId: "404" }], { delaySeconds: -600 });
  expect(await troubled()).toMatchObject([{ state: "overdue", attempts: 0 }]);
  await runsReach(1);
  const [job] = await troubled();
  expect(job).toMatchObject({
    name: "oracle",
    state: "failed",
    attempts: 1,
    error: "The file is too large.",
  });

  await retryJob(job.id);
  await runsReach(2);
  expect(await troubled()).toEqual([]);
  await expect(retryJob(job.id)).rejects.toThrow("no longer stuck");
});

test("the history of roles pages through one large grant, and leaves out roles that mean nothing", async () => {
  const accounts = Array.from({ length: 25 }, () => randomAccount().address);
  await admin.registry("batchGrantRole", [roleIds.issuer, accounts]);
  await admin.registry("grantRole", [randomHash(), alice.address]);
  await admin.registry("revokeRole", [roleIds.issuer, accounts[0]]);

  const first = await roleHistory();
  const second = await roleHistory(first.nextCursor);
  const changes = [...first.items, ...second.items]
    .slice(0, 26)
    .map(({ account, granted }) => [account, granted]);
  expect(changes).toEqual([[accounts[0], false], ...accounts.toReversed().map((account) => [account, true])]);
  expect(second.nextCursor).toBeNull();
  const issuers = (await roleMembers()).items.filter(({ role }) => role === "issuer");
  expect(issuers.map(({ account }) => account).sort()).toEqual(accounts.slice(1).sort());
});

test("a decision does not pass to the token that gets the same id after a reorg, and cannot be rewritten", async () => {
  const snapshot = await alice.client.snapshot();
  const lost = await alice.mint({ title: "slander" });
  const contest = await openContest(lost.id, admin.address, "False.", async () => {});
  await decide(Number(contest.id), admin.address, { action: "hide", text: "" });
  expect((await getProof(lost.id)).title).toBe("");

  await alice.client.revert({ id: snapshot });
  const heir = await alice.mint({ hash: lost.hash, title: "innocent" });
  await syncIndex();
  expect(heir.id).toBe(lost.id);
  expect((await listProofs({ q: "innocent", limit: 5 })).items).toMatchObject([
    { title: "innocent", moderation: { hidden: false } },
  ]);
  expect((await ownContests(heir.id, admin.address)).items).toEqual([]);
  expect((await listContests({ state: "decided" })).items).toMatchObject([
    { proof: null, decisions: [{ action: "hide" }] },
  ]);

  for (const statement of [`UPDATE "Decision" SET text = 'x'`, `DELETE FROM "Decision"`]) {
    await expect(pool().query(statement)).rejects.toThrow("never changed or deleted");
  }
});
