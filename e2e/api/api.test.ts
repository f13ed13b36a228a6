import { keccak256, toBytes } from "viem";
import { describe, expect, inject, test } from "vitest";
import { proofSchema } from "@/lib/core/proofs/proof";
import { actor, randomHash } from "../support/actor";

const { url, config } = inject("stack");
const [admin, alice, bob, school] = [0, 2, 3, 4].map((index) => actor(config, index));

const request = (path) => fetch(`${url}/api/v1${path}`);
const get = async (path) => (await request(path)).json();
const poll = (path) => expect.poll(() => get(path), { timeout: 20_000 });

test("health names each part", async () => {
  const up = { ok: true };
  await poll("/health").toMatchObject({ ok: true, database: up, chain: up, gateway: up, indexer: up });
});

test("config gives the prices and no key", async () => {
  const text = await (await request("/config")).text();
  expect(JSON.parse(text)).toMatchObject({
    chainId: 31337,
    mintPrice: "1000000000000000",
    verificationPrice: "4000000000000000",
    delegate: actor(config, 8).address,
    limits: { uploadBytes: 268435456, oracleBytes: 4294967296 },
  });
  expect(text).not.toMatch(/[0-9a-f]{64}/i);
});

describe("a proof", () => {
  test("is there the moment it is mined, with the block's time and every fee", async () => {
    const { id, hash, receipt } = await alice.mint({ title: "договор.pdf", publish: true }, bob.address);
    const proof = proofSchema.parse(await get(`/proofs/${id}`));
    const { timestamp } = await alice.client.getBlock({ blockHash: receipt.blockHash });
    const { transactionHash } = receipt;
    expect(proof).toMatchObject({
      id,
      hash,
      verdict: "verified",
      title: "договор.pdf",
      issuer: alice.address,
      owner: bob.address,
      transactionHash,
      url: `${url}/proof/${id}`,
      publication: { state: "paid", delegate: config.delegate },
      fees: [
        { kind: "mint", wei: "1000000000000000", transactionHash },
        { kind: "verification", wei: "4000000000000000", transactionHash },
      ],
    });
    expect(Date.parse(proof.existedAt)).toBe(Number(timestamp) * 1000);
    expect(Date.parse(proof.publication.deadline) - Date.parse(proof.existedAt)).toBe(14 * 86_400_000);
    await poll(`/proofs/${id}`).toMatchObject({ final: true });
  });

  test("with a NUL in its title does not stop the indexer", async () => {
    const { id } = await alice.mint({ title: "a\0b", description: "c\0d" });
    expect(await get(`/proofs/${id}`)).toMatchObject({ title: "a\uFFFDb", description: "c\uFFFDd" });
  });

  test("follows edits, transfers, new versions and deletion", async () => {
    const { id } = await alice.mint({ title: "first", publish: true });
    await alice.router("editProofTitle", [[BigInt(id)], ["second"]]);
    await alice.registry("transferFrom", [alice.address, bob.address, BigInt(id)]);
    const moved = { title: "second", originalTitle: "first", owner: bob.address, issuer: alice.address };
    await poll(`/proofs/${id}`).toMatchObject({ ...moved, publication: { delegate: null } });

    const next = await alice.mint({ previousId: id });
    await poll(`/proofs/${id}`).toMatchObject({ verdict: "superseded", nextId: next.id });
    await alice.registry("deleteProof", [BigInt(next.id)]);
    await poll(`/proofs/${next.id}`).toMatchObject({ verdict: "deleted", previousId: id, owner: null });
  });

  test.each(["999999", "0", "-1", "1e3", "9".repeat(40), "%00"])("%s is a 404 problem", async (id) => {
    const response = await request(`/proofs/${id}`);
    expect(response.status).toBe(404);
    expect(response.headers.get("content-type")).toBe("application/problem+json");
    expect(await response.json()).toMatchObject({ code: "ProofNotFound", status: 404 });
  });

  test("has a preview image", async () => {
    const { id } = await alice.mint();
    const html = await (await fetch(`${url}/proof/${id}`, { headers: { "user-agent": "Slackbot" } })).text();
    const image = await fetch(/property="og:image" content="([^"]+)"/.exec(html)[1]);
    expect(Buffer.from(await image.arrayBuffer()).toString("latin1", 1, 4)).toBe("PNG");
  });
});

describe("verifying a hash", () => {
  test("takes it as people paste it", async () => {
    const { hash } = await alice.mint();
    for (const spelling of [hash, hash.slice(2), hash.toUpperCase(), `%20${hash}%0A`]) {
      expect(await get(`/verify/${spelling}`)).toMatchObject({ verdict: "verified", proofs: [{ hash }] });
    }
  });

  test("tells an unknown hash from a malformed one", async () => {
    expect(await get(`/verify/${randomHash()}`)).toMatchObject({ verdict: "not-found", proofs: [] });
    expect(await get("/verify/abc")).toMatchObject({
      status: 400,
      detail: expect.stringContaining("3 digits"),
    });
  });

  test("for one issuer ignores the others", async () => {
    const { hash } = await alice.mint();
    expect((await get(`/verify/${hash}?issuer=${alice.address.toLowerCase()}`)).verdict).toBe("verified");
    expect((await get(`/verify/${hash}?issuer=${bob.address}`)).verdict).toBe("not-found");
  });

  test("a later copy does not hide a revocation, even of a deleted token", async () => {
    const { id, hash } = await alice.mint({}, bob.address);
    await alice.registry("revokeProof", [BigInt(id), "forged"]);
    await bob.registry("deleteProof", [BigInt(id)]);
    await bob.mint({ hash });
    await poll(`/verify/${hash}`).toMatchObject({
      verdict: "revoked",
      proofs: [{ id, revocation: { reason: "forged" } }, { verdict: "verified" }],
    });
  });

  test("an approved issuer leads behind any number of earlier copies", async () => {
    const hash = randomHash();
    await bob.mintMany(Array(120).fill({ hash }));
    await admin.registry("grantRole", [keccak256(toBytes("PROOF_WHITELISTED")), school.address]);
    await school.registry("addProof", [hash, "Diploma", alice.address]);
    await expect
      .poll(async () => (await get(`/verify/${hash}`)).proofs[0].issuer, { timeout: 20_000 })
      .toBe(school.address);
    const { proofs, truncated } = await get(`/verify/${hash}`);
    expect([proofs.length, truncated, proofs[0].fees]).toEqual([100, true, []]);
  });
});

describe("listing", () => {
  test("pages through a holder's proofs, newest first, each once", async () => {
    const owner = randomHash().slice(0, 42);
    const ids = (await alice.mintMany(Array(5).fill({}), owner)).map(({ id }) => id).reverse();
    await get(`/proofs/${ids[0]}`);
    const pages = [];
    for (let cursor = ""; cursor !== null;) {
      const page = await get(`/proofs?owner=${owner}&issuer=&limit=2&cursor=${cursor}`);
      pages.push(page.items.map(({ id }) => id));
      cursor = page.nextCursor;
    }
    expect(pages).toEqual([ids.slice(0, 2), ids.slice(2, 4), ids.slice(4)]);
  });

  test("searches text as text", async () => {
    const owner = randomHash().slice(0, 42);
    const titles = ["100% Cotton", "1000 cotton", "Re\u0301sume\u0301"];
    const tokens = await alice.mintMany(
      titles.map((title) => ({ title })),
      owner,
    );
    await get(`/proofs/${tokens[2].id}`);
    const search = async (q) =>
      (await get(`/proofs?${new URLSearchParams({ owner, q })}`)).items.map((p) => p.title);
    expect(await search("0% COT")).toEqual([titles[0]]);
    expect(await search("résumé")).toEqual([titles[2]]);
    expect(await search(tokens[1].hash.toUpperCase())).toEqual([titles[1]]);
    expect(await search("'\0\\")).toEqual([]);
  });

  test.each(["limit=0", "limit=101", "cursor=x", "owner=0x12"])(
    "refuses %s and names the field",
    async (query) => {
      expect(await get(`/proofs?${query}`)).toMatchObject({
        status: 400,
        detail: expect.stringContaining(query.split("=")[0]),
      });
    },
  );
});
