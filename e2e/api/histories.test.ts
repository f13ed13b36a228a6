import { randomUUID } from "node:crypto";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { Records, SealstoneClient } from "sealstone";
import { parseEther } from "viem";
import { generatePrivateKey } from "viem/accounts";
import { afterAll, expect, inject, test } from "vitest";
import { roleIds } from "@/lib/chain/roles";
import { actor, randomHash, sha256 } from "../support/actor";
import { sealstone } from "../support/cli";
import { query } from "../support/database";
import { after, describe, expected, ISSUERS, nextActs, says, START, wordOf } from "../support/histories";
import { caller, newAccount } from "../support/session";

const { url, config, databaseUrl } = inject("stack");
const [anyone, site, admin] = [caller(url), new SealstoneClient({ url }), actor(config, 0)];
const cwd = mkdtempSync(path.join(tmpdir(), "sealstone-histories-"));
afterAll(() => rmSync(cwd, { recursive: true }));

/** A new wallet with coins, a session and a key. */
async function newParty() {
  const wallet = actor(config, generatePrivateKey());
  await admin.client.setBalance({ address: wallet.address, value: parseEther("10") });
  return {
    ...wallet,
    ...(await newAccount(url, ["stamps", "records"], wallet.account)),
    chain: wallet.client,
  };
}

const included = (id) => site.waitForProof(id, ({ existedAt }) => existedAt !== null, { intervalMs: 100 });
const stamp = async (client, hash) => {
  const [receipt] = await client.stamp([hash]);
  return { ...receipt, existedAt: (await included(receipt.id)).existedAt };
};
const setRole = (party, on) =>
  admin.registry(on ? "grantRole" : "revokeRole", [roleIds.issuer, party.address]);
/** Asking for what does not exist makes the site read the chain to its head. */
const caughtUp = () => site.verify(randomHash());

/** Leaves the file with no proof, but among those whose standings are worked out ahead. */
async function makeCrowds(hashes) {
  const passerBy = await newAccount(url, ["stamps"]);
  await passerBy.client.stamp(hashes.flatMap((hash) => Array(251).fill(hash)));
  for (const hash of hashes) expect((await site.verify(hash)).truncated).toBe(true);
  await passerBy.session("DELETE", "/account", { confirm: "erase" });
}

test("a seeded sample of histories gets the model's answer after every act, crowded or not", async () => {
  const choices = fc.sample(fc.noBias(fc.array(fc.nat(9_999), { minLength: 6, maxLength: 6 })), {
    seed: 15,
    numRuns: 24,
  });
  const [B, C, holder] = [await newParty(), await newParty(), await newParty()];
  const runs = [];
  for (const picks of choices) {
    // Making a proof is always possible, so left to chance it would crowd out the other acts.
    const pick = (state, number) => {
      const acts = nextActs(state).flatMap((act) => (act.does === "withdraw" ? [act, act] : act));
      return after(state, acts[number % acts.length]);
    };
    const A = await newParty();
    await setRole(A, true);
    runs.push({
      picks,
      whole: picks.reduce(pick, START),
      state: START,
      hash: randomHash(),
      made: [],
      parties: { A, B, C },
    });
  }
  await makeCrowds(runs.slice(0, 12).map(({ hash }) => hash));

  async function perform({ picks, whole, state, hash, made, parties }, { does, by, proof }) {
    const [party, coin, target] = [parties[by], picks[state.acts.length] >> 8, made[proof]];
    if (does === "role") return setRole(parties.A, !state.approved);
    if (does === "delete") return holder.registry("deleteProof", [BigInt(target.id)]);
    if (does === "make") {
      const isToken = party && (whole.proofs[made.length].deleted || coin % 3 === 0);
      return made.push(
        isToken
          ? await party.mint({ hash }, holder.address)
          : (await (party?.client ?? site).stamp([hash]))[0],
      );
    }
    if (target.secret)
      return party && coin % 2
        ? party.session("POST", "/account/revocations", { proofIds: [target.id] })
        : site.revoke(target);
    const supersedes = coin % 2 && !state.proofs[proof].deleted;
    return supersedes
      ? party.mint({ previousId: target.id })
      : party.registry("revokeProof", [BigInt(target.id), ""]);
  }

  const seen = new Set();
  for (let step = 0; step < 6; step++) {
    for (const run of runs) {
      await perform(run, run.whole.acts[step]);
      run.state = after(run.state, run.whole.acts[step]);
    }
    // Of two acts in one second, the no is the later.
    await sleep(2_000);
    await caughtUp();
    for (const { hash, state, made, parties } of runs) {
      const times = await Promise.all(made.map(async ({ id }) => (await included(id)).existedAt));
      const { verdict, disputed, existedAt, standings, proofs } = await site.verify(hash);
      expect({ says: wordOf(verdict), disputed, existedAt }, describe(state)).toEqual({
        ...expected(state),
        existedAt: times[0] ?? null,
      });
      expect(proofs[0]?.id).toBe(standings[0]?.proofId);
      expect(await site.verifyMany([hash])).toMatchObject([{ verdict, disputed, existedAt }]);
      seen.add(verdict);
      for (const by of step === 5 ? ISSUERS : []) {
        const own = await site.verify(hash, { issuer: parties[by].address });
        expect(wordOf(own.verdict), `${by} after ${describe(state)}`).toBe(says(state, by));
      }
    }
  }
  expect([...seen]).toEqual(expect.arrayContaining(["verified", "revoked", "unknown", "deleted"]));
  const hashes = runs.map(({ hash }) => hash);
  expect(await query(databaseUrl, 'SELECT FROM "Crowd" WHERE hash = ANY($1)', [hashes])).toHaveLength(12);
  for (const { state, parties } of runs) if (state.approved) await setRole(parties.A, false);
}, 240_000);

test.concurrent(
  "a file that is revoked and stamped again stands, and existed at the first time",
  async () => {
    const [school, hash] = [await newAccount(url, ["stamps"]), randomHash()];
    const first = await stamp(school.client, hash);
    await site.revoke(first);
    const [again] = await school.client.stamp([hash]);
    await included(again.id);
    expect(await site.verify(hash)).toMatchObject({
      verdict: "verified",
      existedAt: first.existedAt,
      standings: [{ issuer: school.address, approved: false, verdict: "verified", proofId: again.id }],
      proofs: [{ id: again.id }, { id: first.id }],
    });
    await site.revoke(await stamp(school.client, hash));
    expect((await site.getProof(again.id)).verdict).toBe("verified");
    expect(await site.getSituation(again.id)).toMatchObject({ standing: { verdict: "revoked" } });
  },
);

test.concurrent("the command says who differs, and exits as one that could not tell", async () => {
  const [school, text] = [await newAccount(url, ["stamps"]), randomUUID()];
  writeFileSync(path.join(cwd, "diploma.txt"), text);
  await stamp(site, sha256(text));
  await site.revoke(await stamp(school.client, sha256(text)));
  const verify = (...more) => sealstone(["verify", "diploma.txt", "--url", url, ...more], { cwd });
  const { status, stdout } = await verify();
  expect(status).toBe(3);
  expect(stdout).toMatch(
    new RegExp(`^Disputed:[^]*${school.address} revoked it[^]*anonymous stands behind it`),
  );
  expect(await verify("--issuer", school.address)).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^Revoked/),
  });
});

test.concurrent("a revocation outlasts its issuer's account, and the rest of its stamps do not", async () => {
  const [school, hash, other] = [await newAccount(url, ["stamps"]), randomHash(), randomHash()];
  const [revoked, plain] = await Promise.all([stamp(school.client, hash), stamp(school.client, other)]);
  await site.revoke({ ...revoked, message: "Ada cheated" });
  const { remains } = (await school.session("DELETE", "/account", { confirm: "erase" })).body;
  expect(remains.join()).toMatch(/Your records[^]*Your revocations/);
  await stamp(site, hash);
  expect(await site.verify(hash)).toMatchObject({
    verdict: "revoked",
    proofs: [{ revocation: { reason: "Proof revoked" } }, { verdict: "verified" }],
  });
  expect((await anyone("GET", `/proofs/${plain.id}`)).status).toBe(404);
});

test.concurrent("disowning a leaked key undoes what it stamped, and what it revoked", async () => {
  const school = await newAccount(url, ["stamps"]);
  const [withdrawn, genuine, forged] = [randomHash(), randomHash(), randomHash()];
  const [first, honest] = await Promise.all([stamp(school.client, withdrawn), stamp(school.client, genuine)]);
  await site.revoke(first);

  const since = new Date().toISOString();
  const [, spite, forgery] = await Promise.all(
    [withdrawn, genuine, forged].map((hash) => stamp(school.client, hash)),
  );
  await site.revoke(spite);
  const [bySession] = (await school.session("POST", "/stamps", { hashes: [randomHash()] })).body.items;
  async function verdicts() {
    const hashes = [withdrawn, genuine, forged];
    const alone = await Promise.all(hashes.map(async (hash) => (await site.verify(hash)).verdict));
    expect((await site.verifyMany(hashes)).map(({ verdict }) => verdict)).toEqual(alone);
    return alone;
  }
  expect(await verdicts()).toEqual(["verified", "revoked", "verified"]);

  const disown = (as, body = { since }) => as("POST", `/account/keys/${school.keyId}/disown`, body);
  expect((await disown(school.call)).status).toBe(401);
  expect((await disown((await newAccount(url, ["stamps"])).session)).status).toBe(404);
  expect((await disown(school.session, { since: "yesterday" })).body.detail).toMatch(/with its zone/);
  expect((await disown(school.session)).body).toMatchObject({
    revoked: 3,
    untraced: 0,
    key: { state: "revoked" },
  });
  expect(await verdicts()).toEqual(["revoked", "verified", "not-found"]);
  expect((await site.getProof(honest.id)).verdict).toBe("verified");
  expect((await site.getProof(bySession.id)).revocation).toBeNull();
  await expect(school.client.stamp([forged])).rejects.toThrow(/revoked/);
  const relayed = await site.waitForProof(forgery.id, ({ relay }) => relay === "done");
  expect(relayed).toMatchObject({ verdict: "revoked", disowned: true });
});

test.concurrent("a renewed licence is valid by its fields, until its issuer revokes it", async () => {
  const [office, stranger] = [await newAccount(url, ["records"]), await newAccount(url, ["records"])];
  const records = new Records(office.client);
  const { id: schemaId } = await records.createSchema({
    name: "Licence",
    inputs: ["number", "expires", "holder"],
    input_definitions: { expires: { standardization_function: "formatDateTime" } },
    metadatum_definitions: {
      number: { publication_flag: "searchable" },
      expires: { publication_flag: "public" },
    },
  });
  const issue = async (by, expires) =>
    included(
      (await new Records(by.client).create({ schemaId, inputs: { number: "7", expires, holder: "Ada" } })).id,
    );
  const lookUp = (more) => records.verify({ schemaId, inputs: { number: "7", ...more } });

  const old = await issue(office, "2020-01-01");
  expect((await lookUp()).verdict).toBe("expired");
  const renewed = await issue(office, "2999-01-01");
  expect(await lookUp({ holder: "Mallory" })).toMatchObject({
    verdict: "verified",
    existedAt: old.existedAt,
    uncompared: ["holder"],
    proofs: [{ id: renewed.id }, { id: old.id, verdict: "expired" }],
  });
  expect(await lookUp({ expires: "2020-01-01" })).toMatchObject({ verdict: "expired", uncompared: [] });
  expect((await site.getSituation(old.id)).standing).toMatchObject({
    verdict: "verified",
    proofId: renewed.id,
  });

  await office.session("POST", "/account/revocations", { proofIds: [renewed.id] });
  const copy = await issue(stranger, "2998-01-01");
  expect(await site.getSituation(copy.id)).toMatchObject({
    standing: { verdict: "verified" },
    file: { verdict: "revoked", disputed: true },
  });
  expect((await anyone("GET", `/proofs/${copy.id}/badge.svg`)).body).toContain(">disputed<");
  expect(await lookUp()).toMatchObject({
    verdict: "revoked",
    disputed: true,
    disputedBy: [stranger.address],
  });
  expect(await records.verify({ schemaId, inputs: { number: "8", holder: "Ada" } })).toMatchObject({
    verdict: "not-found",
    uncompared: ["holder"],
  });
});
