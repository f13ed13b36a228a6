import { expect, test } from "vitest";
import { anvilKey } from "@/lib/chain/anvil-accounts";
import { registryAbi } from "@/lib/chain/generated/abis";
import { roleIds } from "@/lib/chain/roles";
import { sealstone } from "../support/cli";
import { onRevision } from "../support/revision-rig";

const BLOCKS_TO_FINALITY = 70;
const rig = onRevision(1);

test("the oracle reports only on a final submission, so a reorg cannot lend its report to another id", async () => {
  expect(rig.config.revision).toBe(1);
  const { client } = rig.holder;
  const { id, right, wrong } = await rig.paidToken();
  // Stored later and already final, so by its report the oracle has had its chance at the other too.
  const witness = await rig.paidToken();
  await rig.submit(witness.id, witness.right);
  await client.mine({ blocks: BLOCKS_TO_FINALITY });
  const snapshot = await client.snapshot();
  await rig.submit(id, right);
  await rig.workUntil(witness.id, "verified");
  await rig.work();
  expect(await rig.reportsOn(id)).toEqual([]);

  await client.revert({ id: snapshot });
  await rig.submit(id, wrong);
  await client.mine({ blocks: BLOCKS_TO_FINALITY });
  await rig.workUntil(id, "failed");

  await rig.holder.router("extendVerification", [[BigInt(id)], [0]], BigInt(rig.config.verificationPrice));
  await rig.submit(id, right);
  await client.mine({ blocks: BLOCKS_TO_FINALITY });
  await rig.workUntil(id, "verified");
});

test("deploy adds a role to these contracts, and makes no new ones", async () => {
  const { registry } = rig.config.contracts;
  const args = ["deploy", "--rpc", rig.config.rpcUrl, "--registry", registry, "--issuer", rig.holder.address];
  const { stdout } = await sealstone([...args, "--json"], { env: { SEALSTONE_PRIVATE_KEY: anvilKey(0) } });
  expect(JSON.parse(stdout)).toMatchObject({ revision: 1, contracts: rig.config.contracts, pending: [] });
  const asked = { abi: registryAbi, functionName: "hasRole", args: [roleIds.issuer, rig.holder.address] };
  expect(await rig.holder.client.readContract({ address: registry, ...asked })).toBe(true);
});
