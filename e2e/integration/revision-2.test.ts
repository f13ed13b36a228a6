import { expect, test } from "vitest";
import { roleIds } from "@/lib/chain/roles";
import { certify } from "@/lib/sdk/certify";
import { getProof } from "@/lib/server/proofs/get-proof";
import { publicConfig } from "@/lib/server/site/public-config";
import { actor, randomHash } from "../support/actor";
import { onRevision } from "../support/revision-rig";

const rig = onRevision(2);

test("the oracle's report, mined again after a reorg, does not verify another id", async () => {
  expect(rig.config.revision).toBe(2);
  const { client } = rig.holder;
  const { id, right, wrong } = await rig.paidToken();
  const snapshot = await client.snapshot();
  await rig.submit(id, right);
  await rig.workUntil(id, "verified");
  const [{ transactionHash }] = await rig.reportsOn(id);
  const serializedTransaction = await client.request({
    method: "eth_getRawTransactionByHash",
    params: [transactionHash],
  });

  await client.revert({ id: snapshot });
  await rig.submit(id, wrong);
  const hash = await client.sendRawTransaction({ serializedTransaction });
  expect((await client.waitForTransactionReceipt({ hash })).status).toBe("reverted");
  await rig.workUntil(id, "failed");
});

test("a pending id that leads nowhere is replaced, with no new fee", async () => {
  const { id, right } = await rig.paidToken();
  await rig.submit(id, "A".repeat(43));
  await rig.workUntil(id, "pending");
  await rig.submit(id, right);
  await rig.workUntil(id, "verified");
  expect(await getProof(id)).toMatchObject({
    publication: { arweaveId: right },
    fees: [{ kind: "mint" }, { kind: "verification" }],
  });
});

test("a round that a lower threshold has decided is settled", async () => {
  const { id, right } = await rig.paidToken();
  await rig.admin.router("setOracleThreshold", [2]);
  await rig.submit(id, right);
  await expect.poll(() => rig.work().then(() => rig.reportsOn(id)), { timeout: 30_000 }).toHaveLength(1);
  await rig.workUntil(id, "pending");
  await rig.admin.router("setOracleThreshold", [1]);
  await rig.workUntil(id, "verified");
});

test("with no oracle, no fee is taken for verification", async () => {
  await rig.admin.registry("revokeRole", [roleIds.oracle, actor(rig.config, 9).address]);
  await expect
    .poll(async () => (await rig.work().then(publicConfig)).oracles, { timeout: 30_000 })
    .toEqual({ count: 0, threshold: 1 });
  const mint = (publish) =>
    certify({ config: publicConfig }, rig.holder.client, [{ hash: randomHash(), publish }]);
  await expect(mint(true)).rejects.toThrow("The fee would be lost");
  expect(await mint(false)).toHaveLength(1);
});
