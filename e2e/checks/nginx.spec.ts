// What a proxy's defaults break: large bodies, streams, long headers and the caller's address.
import { randomBytes } from "node:crypto";
import { readdirSync } from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect } from "@playwright/test";
import { packageRoot } from "@/lib/local/files";
import { publish } from "@/lib/sdk";
import { actor, randomHash, sha256 } from "../support/actor";
import { signInOn, test } from "../support/browser-test";
import { query } from "../support/database";
import { caller, newAccount } from "../support/session";

test("a file of several chunks is published", async ({ api, site }) => {
  const file = randomBytes(40 * 2 ** 20);
  const { id } = await actor(site, 4).mint({ hash: sha256(file), publish: true });
  await publish(api, { proofId: id, file });
  await expect
    .poll(async () => (await api.getProof(id)).publication.state, { timeout: 60_000 })
    .toBe("verified");
});

test("one event stream outlasts nginx's minute of patience, and then delivers", async ({ baseURL }) => {
  test.setTimeout(150_000);
  const { key, client } = await newAccount(baseURL, ["stamps", "events"]);
  // The SDK would hide a cut by connecting again.
  const { body } = await fetch(`${baseURL}/api/v1/events`, { headers: { authorization: `Bearer ${key}` } });
  const chunks = body.pipeThrough(new TextDecoderStream());
  await sleep(65_000);
  await client.stamp([randomHash()], { urgent: true });
  let text = "";
  for await (const chunk of chunks) {
    if ((text += chunk).includes("proof.included")) break;
  }
  expect(text).toContain("proof.included");
});

test("every page's headers fit nginx's buffer, and a wallet signs in", async ({ page, request, context }) => {
  const pages = readdirSync(path.join(packageRoot(), "app"), { recursive: true })
    .filter((file) => file.endsWith("page.tsx") && !file.includes("["))
    .map((file) => `/${file.replace(/\(\w+\)\/|\/?page\.tsx$/g, "")}`);
  expect(pages).toContain("/verify");
  for (const route of [...pages, "/verifier.html"])
    expect((await request.get(route)).status(), route).toBe(200);
  await signInOn(page, "/account");
  expect(await context.cookies()).toContainEqual(expect.objectContaining({ httpOnly: true, secure: true }));
});

test("a quota counts the address that nginx saw, and not the one that the caller gives", async ({
  baseURL,
}) => {
  const call = caller(baseURL, { "x-forwarded-for": "192.0.2.1" });
  expect((await call("POST", "/stamps", { hashes: [randomHash()] })).status).toBeLessThan(300);
  const keys = JSON.stringify(await query(process.env.SEALSTONE_TEST_DATABASE, `SELECT key FROM "QuotaUse"`));
  expect(keys).toContain("127.0.0.1");
  expect(keys).not.toContain("192.0.2.1");
});
