import { randomUUID } from "node:crypto";
import { expect, test } from "@playwright/test";
import { actor, sha256 } from "../support/actor";
import { verdict } from "../support/browser-test";

let alice;
test.beforeAll(async ({ request }) => {
  alice = actor(await (await request.get("/api/v1/config")).json(), 2);
});

const asFile = (text) => ({ name: "copy.txt", mimeType: "text/plain", buffer: Buffer.from(text) });

test("the verify page takes a file, a text, a hash or a link, and uploads nothing", async ({
  page,
  baseURL,
}) => {
  const text = `Ünïcode ${randomUUID()}\nsecond line`;
  const { id, hash } = await alice.mint({ hash: sha256(text) });
  const bodies = [];
  page.on("request", (request) => request.postData() && bodies.push(request.url()));

  await page.goto("/verify", { waitUntil: "networkidle" });
  await page.locator("input[type=file]").first().setInputFiles(asFile(text));
  await expect(verdict(page)).toContainText("This file existed on");
  await page
    .locator("input[type=file]")
    .first()
    .setInputFiles(asFile(`${text}.`));
  await expect(verdict(page)).toContainText("No proof of this file was found");

  await page.getByText("Or paste a text").click();
  await page.getByLabel("Text", { exact: true }).fill(text);
  await page.getByRole("button", { name: "Verify the text" }).click();
  await expect(verdict(page)).toContainText("This file existed on");

  async function lookUp(query) {
    await page.getByLabel("Or a hash or a proof’s link").fill(query);
    await page.getByRole("button", { name: "Look up" }).click();
  }
  await lookUp(`https://elsewhere.example/proof/${id}`);
  await expect(page.getByText("belongs to another site")).toBeVisible();
  await lookUp(` ${hash.slice(2).toUpperCase()} `);
  await expect(verdict(page)).toContainText("This file existed on");
  await lookUp(`${baseURL}/proof/${id}`);
  await expect(page).toHaveURL(`/proof/${id}`);
  expect(bodies).toEqual([]);
});

test("a proof's page reads without JavaScript, and a title stays text", async ({ browser }) => {
  const title = `<img src=x> "quoted" & \\`;
  const { id, hash } = await alice.mint({ title, publish: true });
  const page = await browser.newPage({ javaScriptEnabled: false });
  await page.goto(`/proof/${id}`);
  await expect(page.getByRole("heading", { level: 1 })).toHaveText(/^This file existed on .* UTC\.$/);
  for (const text of [title, alice.address, hash, /1[34] days.* left/])
    await expect(page.getByText(text).first()).toBeVisible();
  expect((await page.goto("/proof/999999")).status()).toBe(404);
  await page.close();
});

test("an open page learns of a revocation, and a matching copy no longer passes", async ({ page }) => {
  const text = randomUUID();
  const { id } = await alice.mint({ hash: sha256(text), publish: true });
  await page.goto(`/proof/${id}`);
  await alice.registry("revokeProof", [BigInt(id), "Signed in error"]);
  await expect(verdict(page)).toContainText("Signed in error");
  await page.locator("input[type=file]").first().setInputFiles(asFile(text));
  await expect(page.getByText(/matches byte for byte\. The issuer revoked/)).toBeVisible();
});
