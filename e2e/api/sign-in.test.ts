import pg from "pg";
import { encodeFunctionData } from "viem";
import { beforeAll, describe, expect, inject, test } from "vitest";
import { registryAbi } from "@/lib/chain/generated/abis";
import { roleIds } from "@/lib/chain/roles";
import { actor } from "../support/actor";
import { planSafe } from "../support/safe";
import { caller, randomAccount, signedMessage, signIn } from "../support/session";

const { url, config, databaseUrl } = inject("stack");
const nobody = caller(url);
const alice = randomAccount();
const submit = (signed, headers = {}) => nobody("POST", "/auth/sign-in", signed, headers);
const whoIs = async (call) => (await call("GET", "/auth/session")).body.address;

async function sql(text, values) {
  const client = new pg.Client(databaseUrl);
  await client.connect();
  await client.query(text, values).finally(() => client.end());
}

describe("signing in", () => {
  test("gives an HttpOnly cookie, and a nonce serves once even in a race", async () => {
    const signed = await signedMessage(url, alice);
    const answers = await Promise.all([submit(signed), submit(signed), submit(signed)]);
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 401, 401]);
    const { headers, body } = answers.find(({ status }) => status === 200);
    expect(body).toEqual({ address: alice.address });
    expect(headers.get("set-cookie")).toMatch(/; HttpOnly; SameSite=Lax/);
  });

  test.each([
    ["another domain", { domain: "other.test" }, "another site"],
    ["another port", { domain: "127.0.0.1:1" }, "another site"],
    ["another site's URI", { uri: "https://other.test" }, "another site"],
    ["another chain", { chainId: 1 }, "not for chain 31337"],
    ["an expiry in the past", { expirationTime: new Date(Date.now() - 1000) }, "expired"],
    ["a start in the future", { notBefore: new Date(Date.now() + 3_600_000) }, "not valid yet"],
    ["a nonce that the site never gave", { nonce: "0123456789abcdef" }, "nonce"],
    ["someone else's address", { address: randomAccount().address }, "did not sign"],
  ])("is refused with %s", async (_case, changes, cause) => {
    const { status, body, headers } = await submit(await signedMessage(url, alice, changes));
    expect([status, body.detail, headers.get("set-cookie")]).toEqual([
      401,
      expect.stringContaining(cause),
      null,
    ]);
  });

  test("is refused from a foreign page, and with a nonce that has expired", async () => {
    const signed = await signedMessage(url, alice);
    expect((await submit(signed, { origin: "https://other.test" })).status).toBe(403);
    await sql(
      `UPDATE "SignInNonce" SET "expiresAt" = now() - interval '1 second' WHERE strpos($1, nonce) > 0`,
      [signed.message],
    );
    expect((await submit(signed)).body.detail).toContain("nonce is used up or has expired");
  });

  test("with a malformed message or signature is the caller's error", async () => {
    const signed = await signedMessage(url, alice);
    expect((await submit({ ...signed, message: "hello" })).status).toBe(400);
    for (const signature of ["0x", "0x00", `0x${"6492".repeat(16)}`, `0x${"8010".repeat(16)}`]) {
      expect((await submit({ ...signed, signature })).status, signature).toBe(401);
    }
  });

  test("ends with a sign-out, for a copied cookie too, or when its time is up", async () => {
    const [first, second] = [await signIn(url, alice), await signIn(url, alice)];
    const copy = caller(url, { cookie: first.cookie });
    expect(await whoIs(copy)).toBe(alice.address);
    expect((await first("POST", "/auth/sign-out")).headers.get("set-cookie")).toContain("Max-Age=0");
    expect([await whoIs(copy), await whoIs(second)]).toEqual([null, alice.address]);
    await sql(`UPDATE "Session" SET "expiresAt" = now() - interval '1 second' WHERE address = $1`, [
      alice.address,
    ]);
    expect(await whoIs(second)).toBeNull();
  });
});

test("a Safe signs in before and after it is deployed, receives a token and acts as admin", async () => {
  const root = actor(config, 0);
  const safe = await planSafe(root);
  async function expectTwoOwnersNeeded() {
    for (const signers of [[safe.owners[0]], [safe.owners[0], alice]]) {
      const tooFew = { address: safe.address, signMessage: (message) => safe.signMessage(message, signers) };
      await expect(signIn(url, tooFew)).rejects.toThrow("did not sign");
    }
    const session = await signIn(url, safe);
    expect(await whoIs(session)).toBe(safe.address);
    return session;
  }
  await expectTwoOwnersNeeded();
  expect(await root.client.getCode({ address: safe.address })).toBeUndefined();
  await safe.deploy();
  const session = await expectTwoOwnersNeeded();

  const { id } = await root.mint({}, safe.address);
  expect((await nobody("GET", `/proofs/${id}`)).body.owner).toBe(safe.address);

  await root.registry("grantRole", [roleIds.admin, safe.address]);
  const onRegistry = (functionName, args) => ({
    to: config.contracts.registry,
    data: encodeFunctionData({ abi: registryAbi, functionName, args }),
  });
  const grant = onRegistry("grantRole", [roleIds.confirmer, alice.address]);
  await expect(safe.execute(grant, [safe.owners[0]])).rejects.toThrow("GS020");
  await safe.execute(grant);
  const { items } = (await session("GET", "/admin/roles/history")).body;
  expect(items[0]).toMatchObject({
    role: "confirmer",
    account: alice.address,
    granted: true,
    by: safe.address,
  });

  await safe.execute(onRegistry("revokeRole", [roleIds.admin, safe.address]));
  expect((await session("GET", "/admin/roles/history")).status).toBe(403);
});

describe("a body", () => {
  let cookie;
  beforeAll(async () => void ({ cookie } = await signIn(url, randomAccount())));

  async function put(body) {
    const response = await fetch(`${url}/api/v1/account/profile`, {
      method: "PUT",
      headers: { cookie, origin: url },
      body,
      duplex: "half",
    });
    return [response.status, await response.json()];
  }
  const nested = (depth) => `{"more":${"[".repeat(depth - 1)}${"]".repeat(depth - 1)}}`;
  const ofSize = (bytes) => '{"name":"Ada"}'.padEnd(bytes);

  test.each([
    ["at the size limit", ofSize(262_144), "Ada"],
    ["at the nesting limit", nested(32), null],
    [
      "with brackets and escapes in a string",
      JSON.stringify({ name: `"${"[".repeat(40)}\\u0000` }),
      `"${"[".repeat(40)}\\u0000`,
    ],
    ["with an escaped emoji", '{"name":"\\ud83d\\ude00"}', "😀"],
    ["in UTF-16", Buffer.from('\ufeff{"name":"Zoë"}', "utf16le"), "Zoë"],
  ])("%s is read", async (_case, body, name) => {
    expect(await put(body)).toMatchObject([200, { name }]);
  });

  test.each([
    ["a byte too large", ofSize(262_145), 413, "256 KiB"],
    ["too large, with no declared length", new Blob([ofSize(300_000)]).stream(), 413, "256 KiB"],
    ["a level too deep", nested(33), 400, "32 levels"],
    ["with a NUL", '{"name":"\\u0000"}', 400, "not text"],
    ["with half an emoji", '{"name":"\\ud83d"}', 400, "not text"],
    ["cut short", '{"name":', 400, "not JSON"],
    ["in Latin-1", Buffer.from('{"name":"Zoë"}', "latin1"), 400, "UTF-8"],
  ])("%s is refused with its cause", async (_case, body, status, cause) => {
    expect(await put(body)).toMatchObject([status, { detail: expect.stringContaining(cause) }]);
  });
});
