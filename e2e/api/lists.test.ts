import { generatePrivateKey, privateKeyToAddress } from "viem/accounts";
import { expect, inject, test } from "vitest";
import { planAdd } from "@/lib/chain/mint";
import { nextMintCall } from "@/lib/chain/mint-gas";
import { roleIds } from "@/lib/chain/roles";
import { actor, randomHash } from "../support/actor";

const { url, config } = inject("stack");
const [admin, issuer, confirmer] = [0, 5, 6].map((index) => actor(config, index));

const newAddress = () => privateKeyToAddress(generatePrivateKey());
const request = (path) => fetch(`${url}/api/v1${path}`);
const get = async (path) => (await request(path)).json();
const poll = (path) => expect.poll(() => get(path), { timeout: 20_000 });
const ids = async (query) => (await get(`/proofs?${query}`)).items.map(({ id }) => id);

test("filters tell proofs apart, and a confirmation counts while its address is a confirmer", async () => {
  const owner = newAddress();
  const [revoked, old, paid] = await issuer.mintMany([{}, {}, { publish: true }], owner);
  const newer = await issuer.mint({ previousId: old.id }, owner);
  await issuer.registry("revokeProof", [revoked.id, "Wrong file"]);
  await admin.registry("grantRole", [roleIds.confirmer, confirmer.address]);
  await confirmer.registry("addConfirmation", [newer.id]);
  await confirmer.registry("deleteConfirmation", [newer.id]);
  await confirmer.registry("addConfirmation", [paid.id]);
  await poll(`/proofs/${paid.id}`).toMatchObject({
    confirmations: { by: [{ address: confirmer.address, counts: true }], count: 1, quorum: 1, reached: true },
  });

  const expected = {
    "status=standing": [newer, paid],
    "status=revoked": [revoked],
    "status=superseded": [old],
    "publication=paid": [paid],
    "publication=expired": [],
    [`confirmer=${confirmer.address}`]: [paid],
    [`awaiting=${confirmer.address.toLowerCase()}`]: [newer],
  };
  for (const [filter, tokens] of Object.entries(expected)) {
    expect(await ids(`owner=${owner}&${filter}`), filter).toEqual(tokens.map(({ id }) => id));
  }
  expect(await get(`/proofs/summary?address=${owner}`)).toMatchObject({
    held: 4,
    issued: 0,
    feesPaid: "0",
    closing: [],
  });
  expect(await get("/proofs/export.csv?status=good")).toMatchObject({ code: "InvalidInput" });

  await admin.registry("revokeRole", [roleIds.confirmer, confirmer.address]);
  await poll(`/proofs/${paid.id}`).toMatchObject({
    confirmations: { by: [{ counts: false }], count: 0, reached: false },
  });
});

test("an export holds each of an approved issuer's many proofs once", async () => {
  const to = newAddress();
  const items = (count, recipient) =>
    Array.from({ length: count }, () => ({
      hash: randomHash(),
      description: "=1+1 диплом",
      to: recipient(),
    }));
  await admin.registry("grantRole", [roleIds.issuer, issuer.address]);
  // More than one chunk of the export, and one call in which every recipient is new.
  const plan = planAdd([...items(80, newAddress), ...items(501, () => to)], config);
  for (let done = 0; done < plan.items.length;) {
    const { items, request } = await nextMintCall(issuer.client, issuer.address, plan, done);
    await issuer.registry(request.functionName, request.args);
    done += items.length;
  }
  await admin.registry("revokeRole", [roleIds.issuer, issuer.address]);
  await poll(`/proofs/summary?address=${to}`).toMatchObject({ held: 501 });

  const bytes = Buffer.from(await (await request(`/proofs/export.csv?owner=${to}`)).arrayBuffer());
  expect(bytes.subarray(0, 3).toString("hex")).toBe("efbbbf");
  const [header, ...rows] = bytes.subarray(3).toString().trimEnd().split("\r\n");
  expect(header).toMatch(/^"Proof","Title","Original title","Description","Verdict"/);
  expect([rows.length, new Set(rows).size]).toEqual([501, 501]);
  expect(rows[500]).toMatch(/^"\d+","","","'=1\+1 диплом","verified","\d{4}-\d\d-\d\d \d\d:\d\d:\d\d"/);
});
