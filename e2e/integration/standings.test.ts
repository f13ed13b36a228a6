import { randomUUID } from "node:crypto";
import { afterAll, beforeAll, expect, test } from "vitest";
import { roleIds } from "@/lib/chain/roles";
import { db, pool } from "@/lib/server/platform/db/client";
import { spendQuota } from "@/lib/server/platform/http/quota";
import { getProof } from "@/lib/server/proofs/get-proof";
import { verifyHash } from "@/lib/server/proofs/verify-hash";
import { createRecord, importRecords } from "@/lib/server/records/create";
import { createSchema } from "@/lib/server/records/schemas";
import { verifyRecord } from "@/lib/server/records/verify";
import { publicConfig } from "@/lib/server/site/public-config";
import { anchorJob } from "@/lib/server/stamps/anchor-job";
import { createStamps } from "@/lib/server/stamps/intake";
import { spendOnStamps } from "@/lib/server/stamps/quotas";
import { revokeOwn, revokeStamp } from "@/lib/server/stamps/revoke";
import { followChain } from "@/lib/server/wiring/follow-chain";
import { schemaInput } from "@/lib/core/records/schema";
import { partsOf } from "@/lib/core/values/parts";
import { actor, randomHash } from "../support/actor";
import { startParts } from "../support/parts";
import { randomAccount } from "../support/session";

let parts, admin, approved, payer;

const spendAs =
  (caller) =>
  (quota, amount = 1, who = caller) =>
    spendQuota(quota, who, amount, new Headers());
const stranger = () => randomAccount().address;
const stamp = (issuer, ...hashes) => createStamps({ hashes, issuer, urgent: true, unlisted: false });
const newDay = () => db().quotaUse.deleteMany();
const relays = (stamps) => Promise.all(stamps.map(async ({ id }) => (await getProof(id)).relay));
async function settle() {
  await db().stamp.updateMany({ where: { batchRoot: null }, data: { dueAt: new Date(0) } });
  await anchorJob.run({});
  await followChain();
}

beforeAll(async () => {
  parts = await startParts();
  Object.assign(process.env, parts.settings, {
    ACCOUNT_STAMPS_PER_DAY: "5000",
    SITE_STAMPS_PER_DAY: "20000",
    SITE_URGENT_BATCHES_PER_DAY: "1",
    REVOCATIONS_PER_DAY: "2",
    SITE_REVOCATIONS_PER_DAY: "4",
  });
  const config = await publicConfig();
  [admin, approved, payer] = [0, 2, 3].map((index) => actor(config, index));
  await admin.registry("grantRole", [roleIds.issuer, approved.address]);
  await payer.mint();
  await followChain();
});
afterAll(async () => {
  await pool().end();
  await parts.stop();
});

test("free wallets that use up the site's stamps stop neither an approved issuer, a payer nor a newcomer", async () => {
  const ask = (address, count, urgent = false) => spendOnStamps(spendAs(address), { address }, count, urgent);
  for (let wallet = 0; wallet < 4; wallet++) await ask(stranger(), 4_500);
  await expect(ask(stranger(), 1_001)).rejects.toThrow(/stamps on this site/);
  for (let wallet = 0; wallet < 2; wallet++) await ask(stranger(), 1_000, wallet === 0);
  await expect(ask(stranger(), 1)).rejects.toThrow(/stamps on this site/);
  await expect(ask(stranger(), 1, true)).rejects.toThrow(/urgent batches on this site/);
  for (const { address } of [approved, payer]) await ask(address, 5_000, true);
  await newDay();
});

test("no quota refuses a revocation: it holds at once, and reaches the chain when its turn comes", async () => {
  const revoked = async (issuer, count) => {
    const stamps = await stamp(issuer, ...Array.from({ length: count }, randomHash));
    await revokeOwn(issuer, { proofIds: stamps.map(({ id }) => id) });
    return stamps;
  };
  const [flood, more, late] = [
    await revoked(stranger(), 3),
    await revoked(stranger(), 2),
    await revoked(stranger(), 1),
  ];
  const privileged = [...(await revoked(approved.address, 3)), ...(await revoked(payer.address, 1))];
  await settle();
  expect((await relays(flood)).sort()).toEqual(["done", "done", "waiting"]);
  expect(await relays([...more, ...privileged])).toEqual(Array(6).fill("done"));
  expect(await getProof(late[0].id)).toMatchObject({ verdict: "revoked", relay: "waiting" });

  // The relay comes after this stamp, and must not count as a later no.
  await stamp((await getProof(late[0].id)).issuer, late[0].hash);
  await admin.client.increaseTime({ seconds: 5 });
  await newDay();
  await settle();
  expect(await relays([...flood, ...late])).toEqual(Array(4).fill("done"));
  expect((await verifyHash(late[0].hash)).verdict).toBe("verified");
  await newDay();
});

test("a stamp whose key was not kept is revoked on the site alone, until its secret comes", async () => {
  const issuer = stranger();
  const [old] = await stamp(issuer, randomHash());
  await db().stamp.update({ where: { id: old.id }, data: { sealedKey: null, actedAt: null } });
  expect(await revokeOwn(issuer, { proofIds: [old.id] })).toEqual([
    { id: old.id, verdict: "revoked", relay: "impossible" },
  ]);
  await settle();
  expect(await verifyHash(old.hash)).toMatchObject({ verdict: "revoked", proofs: [{ relay: "impossible" }] });
  await revokeStamp(old, "here");
  await settle();
  expect(await relays([old])).toEqual(["done"]);
});

test("acts on the site keep their order among those of a chain whose clock is ahead", async () => {
  await admin.client.increaseTime({ seconds: 86_400 });
  const { hash } = await payer.mint();
  await followChain();
  const [copy] = await stamp(payer.address, hash);
  await revokeStamp(copy, "here");
  expect((await verifyHash(hash)).verdict).toBe("revoked");
  await stamp(payer.address, hash);
  expect((await verifyHash(hash)).verdict).toBe("revoked");
  await settle();
  expect((await verifyHash(hash)).verdict).toBe("verified");
});

test("a crowd's answer follows a revocation, its reorg, and the expiry of a record", async () => {
  const { id, hash } = await approved.mint();
  await stamp(undefined, ...Array(300).fill(hash));
  await settle();
  const verdict = async (issuer = undefined) => (await verifyHash(hash, issuer)).verdict;
  expect(await verifyHash(hash)).toMatchObject({ verdict: "verified", proofs: [{ id }], truncated: true });

  const snapshot = await admin.client.snapshot();
  await approved.registry("revokeProof", [BigInt(id), ""]);
  await followChain();
  expect(await verdict()).toBe("revoked");
  await admin.client.revert({ id: snapshot });
  await admin.client.mine({ blocks: 2 });
  await followChain();
  expect(await verdict()).toBe("verified");

  const expires = new Date(
    Number((await admin.client.getBlock()).timestamp) * 1000 + 3_600_000,
  ).toISOString();
  const inputs = {
    sha256: hash,
    dateCreated: "2020-01-01",
    expires,
    creator: "A",
    category: "b",
    description: "c",
  };
  await createRecord(approved, { schemaId: "c42e2516", inputs }, spendAs(approved.address));
  await settle();
  expect(await verdict()).toBe("verified");
  await admin.client.increaseTime({ seconds: 7_200 });
  await admin.client.mine({ blocks: 1 });
  await followChain();
  expect(await verdict()).toBe("expired");
  expect(await db().crowdStanding.findFirst({ where: { hash, issuer: approved.address } })).toMatchObject({
    side: "no",
  });
});

const newSchema = async () => {
  const definition = {
    name: "Diploma",
    inputs: ["number", "born", "degree"],
    metadatum_definitions: {
      number: { publication_flag: "searchable" },
      degree: { publication_flag: "public" },
    },
    matching_conditions: { and: ["number", { or: ["born", "degree"] }] },
  };
  return (await createSchema(schemaInput.parse(definition))).id;
};
const lookUp = (schemaId, inputs, network = randomUUID()) =>
  verifyRecord({ schemaId, inputs }, spendAs(network), network);

test("a stranger's guesses lock out no other verifier, and right answers cost nothing", async () => {
  const [schemaId, inputs] = [await newSchema(), { number: "7", born: "1 May" }];
  await createRecord(approved, { schemaId, inputs }, spendAs(approved.address));
  await settle();
  const guess = (network) => lookUp(schemaId, { ...inputs, born: randomUUID() }, network);
  for (let network = 0; network < 10; network++)
    await Promise.all(Array.from({ length: 30 }, () => guess(`${network}`)));
  await expect(lookUp(schemaId, inputs, "0")).rejects.toThrow(/wrong guesses/);
  for (let time = 0; time < 5; time++)
    expect((await lookUp(schemaId, inputs, "employer")).verdict).toBe("verified");
  for (let time = 0; time < 3; time++) await guess("another");
  await expect(guess("another")).rejects.toThrow(/is 3 in/);
});

test("a flood of records hides no revocation, and a stranger's record does not answer for the leading issuer's", async () => {
  const [schemaId, school, flooder] = [await newSchema(), { address: stranger() }, { address: stranger() }];
  const issue = (by, rows) => importRecords(by, schemaId, rows, spendAs(by.address));
  await issue(school, [{ number: "7", born: "1 May", degree: "BSc" }]);
  await settle();
  const flood = Array.from({ length: 2_001 }, (_, at) => ({ number: "7", born: `${at}`, degree: "PhD" }));
  // A full request goes to the second thread, which only the built site can start.
  for (const part of partsOf(flood, 700)) await issue(flooder, part);
  await settle();
  expect(await lookUp(schemaId, { number: "7", degree: "PhD" })).toMatchObject({
    verdict: "mismatch",
    proofs: [],
    standings: [],
  });
  const [second] = await issue(school, [{ number: "7", born: "1 May" }]);
  await revokeOwn(school.address, { proofIds: [second.id] });
  expect(await lookUp(schemaId, { number: "7", born: "1 May" })).toMatchObject({
    verdict: "revoked",
    disputed: false,
  });
});

test("a leaf cannot change from a stamp to a record, or back", async () => {
  const [schemaId, secret] = [await newSchema(), randomUUID()];
  const { hash } = await createRecord(
    approved,
    { schemaId, inputs: { number: "1" }, secret },
    spendAs(approved.address),
  );
  const order = { hashes: [hash], secret, urgent: false, unlisted: false };
  await expect(createStamps({ ...order, issuer: approved.address })).rejects.toThrow(/is a record already/);
  await createStamps({ ...order, issuer: payer.address });
  await expect(
    createRecord(payer, { schemaId, inputs: { number: "1" }, secret }, spendAs(payer.address)),
  ).rejects.toThrow(/is a stamp already/);
});
