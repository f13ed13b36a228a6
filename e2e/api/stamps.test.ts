import { StandardMerkleTree } from "@openzeppelin/merkle-tree";
import pg from "pg";
import { expect, inject, test } from "vitest";
import { anchorAbi } from "@/lib/chain/generated/abis";
import { proofSchema } from "@/lib/core/proofs/proof";
import { actor, randomHash } from "../support/actor";
import { sealstone } from "../support/cli";
import { caller, newAccount, signIn } from "../support/session";

const { url, config, databaseUrl } = inject("stack");
const call = caller(url);
const alice = actor(config, 2);
const get = async (path) => (await call("GET", path)).body;
const stamp = async (body, as = call) => (await as("POST", "/stamps", body)).body.items;
const included = (id) =>
  expect.poll(() => get(`/proofs/${id}`), { timeout: 60_000 }).toMatchObject({ status: "included" });

test("a full request is anchored, and OpenZeppelin's library accepts its paths", async () => {
  const hashes = Array.from({ length: 10_000 }, randomHash);
  const { status, body } = await call("POST", "/stamps", { hashes });
  expect(status).toBe(202);
  expect(body.items.map(({ hash }) => hash)).toEqual(hashes);
  expect(new Set(body.items.map(({ secret }) => secret)).size).toBe(10_000);
  for (const { id, hash, nullifier } of [body.items[0], body.items[9_999]]) {
    await included(id);
    const { batch } = await get(`/proofs/${id}/bundle`);
    const leaf = [hash, `0x${"0".repeat(40)}`, nullifier];
    expect(StandardMerkleTree.verify(batch.root, ["bytes32", "address", "bytes32"], leaf, batch.path)).toBe(
      true,
    );
    expect(proofSchema.parse((await get(`/verify/${hash}`)).proofs[0])).toMatchObject({
      id,
      kind: "stamp",
      verdict: "verified",
    });
  }
});

test("the same hash, issuer and secret give the same stamp, and the secret is stored nowhere", async () => {
  const [hash, secret] = [randomHash(), `sécret ${randomHash()}`];
  const [[first, second], [third]] = await Promise.all([
    stamp({ hashes: [hash, hash.toUpperCase()], secret }),
    stamp({ hashes: [hash], secret }),
  ]);
  expect([second.id, third.id]).toEqual([first.id, first.id]);
  const [named] = await stamp({ hashes: [hash], secret, urgent: true }, await signIn(url, alice.account));
  await included(named.id);
  expect((await get(`/verify/${hash}?issuer=${alice.address}`)).proofs).toMatchObject([
    { id: named.id, issuer: alice.address },
  ]);

  const database = new pg.Pool({ connectionString: databaseUrl });
  const { rows } = await database
    .query('SELECT s::text AS row FROM "Stamp" s WHERE hash = $1', [hash])
    .finally(() => database.end());
  expect(rows.map(({ row }) => row.includes(secret.slice(-20)))).toEqual([false, false]);
});

test("an unlisted stamp is found by its link alone", async () => {
  const [{ id, hash }] = await stamp({ hashes: [randomHash()], unlisted: true });
  await included(id);
  expect(await get(`/verify/${hash}`)).toMatchObject({ verdict: "not-found", proofs: [] });
  expect((await get(`/proofs?q=${hash}`)).items).toEqual([]);
});

test("only its secret revokes a stamp, and the revocation reaches the chain and the badge", async () => {
  const [{ id, nullifier, secret }] = await stamp({ hashes: [randomHash()] });
  await included(id);
  expect(await get(`/proofs/${id}/badge.svg`)).toContain(">verified 20");
  expect((await call("POST", "/proofs/revoke", { nullifier, secret: "guess" })).status).toBe(403);
  expect((await call("POST", "/proofs/revoke", { nullifier: randomHash(), secret })).status).toBe(404);
  const revoked = { status: 200, body: { verdict: "revoked", message: "Proof revoked" } };
  expect(await call("POST", "/proofs/revoke", { nullifier, secret })).toMatchObject(revoked);
  expect(
    await call("POST", "/proofs/revoke", { nullifier, secret, message: "Second thoughts" }),
  ).toMatchObject(revoked);
  const revokedAt = {
    address: config.contracts.anchor,
    abi: anchorAbi,
    functionName: "revokedAt",
    args: [nullifier],
  };
  await expect.poll(() => alice.client.readContract(revokedAt), { timeout: 30_000 }).toBeGreaterThan(0n);
  expect(await get(`/proofs/${id}/badge.svg`)).toContain(">revoked<");
});

test.each([
  { status: 400, detail: "at least one", body: { hashes: [] } },
  { status: 400, detail: "at most 10000", body: { hashes: Array(10_001).fill(randomHash()) } },
  { status: 400, detail: "hashes.1:", body: { hashes: [randomHash(), "0x12"] } },
  { status: 401, detail: "needs an account", body: { hashes: [randomHash()], urgent: true } },
])("a request is refused: $detail", async ({ status, detail, body }) => {
  expect(await call("POST", "/stamps", body)).toMatchObject({
    status,
    body: { detail: expect.stringContaining(detail) },
  });
});

test("an issuer revokes its own stamps with no secret, all or none, and nobody else's", async () => {
  const [school, other] = [await newAccount(url, ["stamps"]), await newAccount(url, ["stamps"])];
  const mine = (await school.client.stamp([randomHash(), randomHash()])).map(({ id }) => id);
  const [[theirs], [anonymous]] = [
    await other.client.stamp([randomHash()]),
    await stamp({ hashes: [randomHash()] }),
  ];
  const revoke = (proofIds, as = school.session) =>
    as("POST", "/account/revocations", { proofIds, message: "Typo" });

  expect((await revoke(mine, school.call)).status).toBe(401);
  for (const [id, status] of [
    [theirs.id, 403],
    [anonymous.id, 403],
    [`st_${"0".repeat(32)}`, 404],
    ["1", 400],
  ])
    expect((await revoke([...mine, id])).body).toMatchObject({ status, detail: expect.stringContaining(id) });
  expect((await get(`/proofs/${mine[0]}`)).revocation).toBeNull();

  const { items } = (await revoke(mine.map((id) => ` ${id.toUpperCase()}`))).body;
  expect(items).toMatchObject(mine.map((id) => ({ id, verdict: "revoked" })));
  await expect
    .poll(() => get(`/proofs/${mine[1]}`), { timeout: 60_000 })
    .toMatchObject({ verdict: "revoked", revocation: { reason: "Typo" }, relay: "done" });
});

test("the secret of a revoked stamp makes no new one, and the command says so", async () => {
  const [input, secret] = [randomHash(), randomHash()];
  const run = () =>
    sealstone(["stamp", "-", "--json"], {
      input,
      env: { SEALSTONE_URL: url, SEALSTONE_STAMP_SECRET: secret },
    });
  const first = await run();
  const [made] = JSON.parse(first.stdout);
  expect([first.status, made.revoked]).toEqual([0, false]);
  await call("POST", "/proofs/revoke", made);
  const again = await run();
  expect(again).toMatchObject({ status: 1, stderr: expect.stringContaining("revoked for good") });
  expect(JSON.parse(again.stdout)).toMatchObject([{ id: made.id, revoked: true }]);
});
