import { randomUUID } from "node:crypto";
import { beforeAll, expect, inject, test } from "vitest";
import { contestReviewSchema } from "@/lib/core/site/contest";
import { actor, randomHash } from "../support/actor";
import { caller, randomAccount, signIn } from "../support/session";

const { url, config } = inject("stack");
const [root, alice] = [actor(config, 0), actor(config, 2)];
const get = async (path) => (await caller(url)("GET", path)).body;
let admin;

beforeAll(async () => void (admin = await signIn(url, root.account)));

const decide = (contest, action, text = undefined) =>
  admin("POST", `/admin/contests/${contest.id}/decisions`, { action, text });

test("hiding takes the text from every page and route, keeps the facts, and is undone by a new decision", async () => {
  const word = `slander${randomUUID().slice(0, 8)}`;
  const texts = {
    title: `${word} title`,
    description: `${word} description`,
    uri: `https://${word}.test/`,
    uriHash: randomHash(),
  };
  const { id, hash } = await alice.mint({ ...texts, publish: true });
  const arweaveId = `${word.padEnd(42, "x")}A`;
  await alice.router("verifyHashFileUrl", [[BigInt(id)], [arweaveId], [0], [0]]);
  await alice.router("editProofTitle", [[BigInt(id)], [`${word} edited`]]);
  await alice.registry("revokeProof", [BigInt(id), `${word} reason`]);
  const copy = await alice.mint({ hash, title: "a copy" });
  await get(`/proofs/${copy.id}`);
  const before = await get(`/proofs/${id}`);
  expect(before).toMatchObject({
    description: texts.description,
    uri: texts.uri,
    verdict: "revoked",
    publication: { arweaveId },
  });

  const pages = [`/proof/${id}`, `/proof/${copy.id}`, `/verify?q=${hash}`, `/issuer/${alice.address}`];
  const routes = [
    `/proofs/${id}`,
    `/verify/${hash}`,
    `/proofs?q=${id}`,
    `/proofs?q=${word}`,
    `/proofs/export.csv?q=${hash}`,
  ];
  const places = [...pages, ...routes.map((route) => `/api/v1${route}`)];
  async function placesThatShowIt() {
    const bodies = await Promise.all(places.map(async (place) => (await fetch(url + place)).text()));
    return places.filter((_, at) => bodies[at].includes(word));
  }
  expect(await placesThatShowIt()).toEqual(places);

  const bob = await signIn(url, randomAccount());
  const { body: contest } = await bob("POST", `/proofs/${id}/contests`, { reason: "It names me." });
  expect(await placesThatShowIt()).toEqual(places);
  expect((await decide(contest, "hide", "A court order")).status).toBe(201);
  await decide(contest, "note", "Under dispute.");
  expect((await admin("GET", "/audit/export")).body).toMatch(/"contest.decided".*"A court order"/);

  expect(await placesThatShowIt()).toEqual([]);
  expect((await get(`/proofs?q=${word}`)).items).toEqual([]);
  const { verdict, checks, existedAt, issuer, owner, transactionHash, fees } = before;
  const hidden = await get(`/proofs/${id}`);
  expect(hidden).toMatchObject({
    verdict,
    hash,
    existedAt,
    issuer,
    owner,
    transactionHash,
    fees,
    moderation: { hidden: true, note: "Under dispute." },
  });
  expect(hidden.checks.map(({ result }) => result)).toEqual(checks.map(({ result }) => result));
  expect(JSON.stringify(hidden)).not.toMatch(/court order|names me/);
  expect((await get(`/proofs/${copy.id}`)).title).toBe("a copy");

  await decide(contest, "unhide");
  await decide(contest, "unnote");
  expect(await placesThatShowIt()).toEqual(places);
  expect((await get(`/proofs/${id}`)).moderation).toEqual({ hidden: false, note: null });
  const { items } = (await admin("GET", `/admin/contests?state=decided&proofId=${id}`)).body;
  expect(contestReviewSchema.array().parse(items)).toMatchObject([
    {
      outcome: "hide",
      decisions: [
        { action: "hide", text: "A court order", admin: root.address },
        { action: "note" },
        { action: "unhide" },
        { action: "unnote" },
      ],
    },
  ]);
});

test("a contest needs a reason and a proof, is open once, is private, and counts against a quota", async () => {
  const tokens = await alice.mintMany(Array.from({ length: 11 }, () => ({})));
  const bob = await signIn(url, randomAccount());
  const contest = (id, reason = "Forged.") => bob("POST", `/proofs/${id}/contests`, { reason });
  const [{ id }, ...others] = tokens;

  expect((await contest(id, " \n")).body.detail).toContain("Say what is wrong");
  expect((await contest(id, "x".repeat(2_001))).body.detail).toContain("at most 2000");
  expect((await contest("999999")).body.code).toBe("ProofNotFound");
  const { body: first } = await contest(id);
  expect((await contest(id)).status).toBe(409);
  expect((await admin("GET", `/proofs/${id}/contests`)).body.items).toEqual([]);

  expect((await decide(first, "note")).body.detail).toContain("Write the note");
  expect((await decide({ id: 999_999 }, "dismiss")).status).toBe(404);
  expect([(await decide(first, "dismiss")).status, (await decide(first, "dismiss")).status]).toEqual([
    201, 409,
  ]);
  expect((await bob("GET", `/proofs/${id}/contests`)).body.items).toMatchObject([{ outcome: "dismiss" }]);
  expect((await get(`/proofs/${id}`)).moderation).toEqual({ hidden: false, note: null });

  const answers = await Promise.all(others.map((token) => contest(token.id)));
  expect(answers.map(({ status }) => status).sort()).toEqual([...Array(9).fill(201), 429]);
  expect(Number(answers.find(({ status }) => status === 429).headers.get("retry-after"))).toBeGreaterThan(
    80_000,
  );
});
