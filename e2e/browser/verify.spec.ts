import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import { Records } from "@/lib/sdk";
import { actor, sha256 } from "../support/actor";
import { choose, download, open, press, verdict } from "../support/browser-test";
import { newAccount } from "../support/session";
import { inspect } from "../support/tour";

let alice;
test.beforeAll(async ({ request }) => {
  alice = actor(await (await request.get("/api/v1/config")).json(), 2);
});

const asFile = (text, name = "copy.txt") => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) });

async function shows(page, state, text) {
  await expect(verdict(page)).toContainText(text);
  await expect(verdict(page)).toHaveAttribute("data-verdict", state);
}

const onChain = (issuer, { id }) => issuer.client.waitForProof(id, ({ existedAt }) => existedAt);
const fetched = async (request, path) => (await request.get(`/api/v1/proofs/${path}`)).body();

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
  await shows(page, "stands", /no file was compared.*A file with this hash existed on/);
  await lookUp(`${baseURL}/proof/${id}`);
  await expect(page).toHaveURL(`/proof/${id}`);
  expect(bodies).toEqual([]);
});

test("a proof's page reads without JavaScript, and a title stays text", async ({ browser }) => {
  const title = `<img src=x> "quoted" & \\`;
  const { id, hash } = await alice.mint({ title, publish: true });
  const page = await browser.newPage({ javaScriptEnabled: false });
  await page.goto(`/proof/${id}`);
  await expect(page.getByRole("heading", { level: 1 })).toHaveText(
    "This proof stands, and no file was compared.",
  );
  await expect(page.getByRole("main")).not.toContainText("Verified");
  await expect(page.locator("meta[name=description]")).toHaveAttribute("content", /no file was compared/);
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
  await shows(page, "revoked", /The issuer revoked.*matches byte for byte/);
});

test("only a matching file turns a proof's page green, and evidence is told by its content", async ({
  page,
  request,
  baseURL,
}) => {
  const text = randomUUID();
  const { id, hash } = await alice.mint({ hash: sha256(text) });
  await open(page, `/proof/${id}`);
  await inspect(page, "proof-uncompared");
  await choose(page, asFile(text, "proof-1.pdf"));
  await shows(page, "verified", "This file existed on");
  await expect(page.getByText("Content: passed")).toBeVisible();
  await choose(page, asFile(`${text}.`));
  await expect(page.getByRole("heading", { level: 1 })).toHaveText(
    "This is not the file that was certified.",
  );
  await inspect(page, "proof-mismatch");

  // Bytes after a PDF's end stand in for a print that was edited.
  const certificate = await fetched(request, `${id}/certificate.pdf`);
  const forged = asFile(Buffer.concat([certificate, Buffer.from(`% ${randomUUID()}`)]), "scan 0042");
  await choose(page, forged);
  await expect(page.getByText("That is a certificate, and not the file")).toBeVisible();
  await shows(page, "stands", "no file was compared");

  await open(page, "/verify");
  await choose(page, asFile(text, "notes.sealstone.json"));
  await shows(page, "verified", "This file existed on");
  await open(page, "/verify");
  await choose(page, forged);
  await shows(page, "stands", /no file was compared.*Now drop the file/);
  await expect(page.getByRole("main")).toContainText(
    new RegExp(`print of this PDF was not checked.*What the chain says.*${hash}.*UTC.*${alice.address}`),
  );
  await inspect(page, "verify-certificate");
  await choose(page, asFile(text));
  await shows(page, "verified", "This file existed on");

  // A file that holds a bundle can be the certified one.
  const outer = await alice.mint({ hash: sha256(forged.buffer) });
  const outerBundle = asFile(await fetched(request, `${outer.id}/bundle`), "download");
  await open(page, `/proof/${outer.id}`);
  await choose(page, forged);
  await shows(page, "verified", "matches byte for byte");
  await open(page, "/verify");
  await choose(page, forged);
  await expect(page.getByRole("main")).toContainText(/its print was not checked.*This file existed on/);
  await press(page, "Check it as evidence");
  await shows(page, "stands", "no file was compared");

  await page.goto("/verifier.html");
  await page
    .getByLabel("RPC URL")
    .fill((await (await request.get(`${baseURL}/api/v1/config`)).json()).rpcUrl);
  await page.keyboard.press("Enter");
  await choose(page, forged);
  await shows(page, "stands", "Now drop the file");
  await choose(page, outerBundle);
  await shows(page, "verified", "This file existed on");
});

test("a proof that stands is no yes once its issuer has revoked the file, or others dispute it", async ({
  page,
  request,
  baseURL,
}) => {
  const [school, rival] = await Promise.all([0, 1].map(() => newAccount(baseURL, ["stamps"])));
  const text = randomUUID();
  const stamp = async (issuer) => (await issuer.client.stamp([sha256(text)], { urgent: true }))[0];
  const first = await onChain(school, await stamp(school));
  const [second, copy] = [await stamp(school), await stamp(rival)];
  await Promise.all([onChain(school, second), onChain(rival, copy)]);
  const badge = async ({ id }) => `${await fetched(request, `${id}/badge.svg`)}`;

  await rival.client.revoke(copy);
  await open(page, `/proof/${first.id}`);
  await choose(page, asFile(text));
  await shows(page, "unknown", new RegExp(`Disputed.*${rival.address} revoked it.*matches byte for byte`));
  expect(await badge(first)).toContain(">disputed<");
  await open(page, "/verify");
  await choose(page, asFile(text));
  await shows(
    page,
    "unknown",
    new RegExp(`Disputed.*${school.address} stands behind it.*${rival.address} revoked`),
  );
  await inspect(page, "verify-disputed");
  await page
    .getByRole("button", { name: /Ask for 0x/ })
    .first()
    .click();
  await shows(page, "verified", `Only the word of ${school.address}`);
  await open(page, `/verify?q=${first.hash}`);
  await page
    .getByRole("link", { name: /Ask for 0x/ })
    .last()
    .click();
  await shows(page, "revoked", `Only the word of ${rival.address}`);

  await school.client.revoke(second);
  const anonymous = (await (await request.post("/api/v1/stamps", { data: { hashes: [first.hash] } })).json())
    .items[0];
  await open(page, `/proof/${first.id}`);
  await shows(page, "revoked", "By another proof, the issuer has revoked the file.");
  await expect(page.getByText("Status: failed")).toBeVisible();
  await inspect(page, "proof-withdrawn");
  expect(await badge(first)).toContain(">file revoked<");
  await open(page, "/verify");
  await choose(page, asFile(await fetched(request, `${first.id}/bundle`)));
  await choose(page, asFile(text));
  await expect(page.getByText("Content: passed")).toBeVisible();
  await shows(page, "revoked", "the issuer has revoked the file");
  await onChain(school, anonymous);
  await open(page, `/proof/${anonymous.id}`);
  await shows(
    page,
    "revoked",
    new RegExp(`leading proof has revoked the file.*${school.address} revoked it`),
  );
});

test("a DigitalDocument's page compares a file, and its certificate verifies against it", async ({
  page,
  request,
  baseURL,
}) => {
  const issuer = await newAccount(baseURL, ["records"]);
  const text = randomUUID();
  const inputs = {
    sha256: sha256(text),
    dateCreated: "2026-01-01",
    expires: "2999-01-01",
    creator: "Ann",
    category: "Legal",
    description: "A deed",
  };
  const record = await new Records(issuer.client).create({ schemaId: "c42e2516", inputs });
  await onChain(issuer, record);
  await open(page, `/proof/${record.id}`);
  await shows(page, "stands", "no file was compared");
  await expect(page.getByText(inputs.sha256)).toBeVisible();
  await choose(page, asFile("another"));
  await shows(page, "mismatch", "This is not the file");
  await choose(page, asFile(text));
  await shows(page, "verified", "matches byte for byte");
  const certificate = readFileSync(await download(page, "Download the certificate"));
  expect(
    (await request.get(`/api/v1/proofs/${record.id}/certificate.pdf?hash=${sha256("another")}`)).status(),
  ).toBe(400);

  await open(page, record.disclosureUrl);
  await shows(page, "stands", "no file was compared");
  await open(page, "/verify");
  await choose(page, asFile(certificate));
  await shows(page, "stands", "Now drop the file");
  await choose(page, asFile("another"));
  await expect(verdict(page)).toHaveAttribute("data-verdict", "mismatch");
  await choose(page, asFile(text));
  await shows(page, "verified", "existed on");
});
