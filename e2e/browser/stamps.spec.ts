import { randomUUID } from "node:crypto";
import { pathToFileURL } from "node:url";
import { expect } from "@playwright/test";
import { choose, download, mintedId, open, press, test, verdict } from "../support/browser-test";

const asFile = (text, name = "minutes.md") => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
const dropOn = (page, zone, file) =>
  page.getByRole("group", { name: zone }).locator("input[type=file]").setInputFiles(file);

test("with no wallet: stamp a file, keep its evidence, verify it from disk, and revoke it", async ({
  page,
  site,
  wallet,
}) => {
  const text = `${randomUUID()}\nsecond line\n`;
  await open(page, "/");
  await choose(page, asFile(text));
  await press(page, "Timestamp for free, no wallet");
  await expect(page.getByTestId("secret")).toHaveText(/^[0-9a-f]{32}/);
  await expect(verdict(page)).toContainText("This file existed on");
  const secrets = await download(page, "Download the secret", "button");
  const id = await mintedId(page);
  expect(wallet.prompts).toEqual([]);

  await open(page, "/");
  await choose(page, asFile(text));
  await expect(page.getByText("Already stamped")).toBeVisible();

  await open(page, `/proof/${id}`);
  await expect(page.getByText("This is an anonymous stamp")).toBeVisible();
  await choose(page, asFile(text.replaceAll("\n", "\r\n")));
  await expect(
    page.getByText(/has another hash\. A copy that differs only in having Unix line endings/),
  ).toBeVisible();
  const certificate = await download(page, "Download the certificate");
  const verifier = await download(page, "Download the verifier");

  await open(page, "/verify");
  await choose(page, certificate);
  await expect(verdict(page)).toContainText("A file with the bundle's hash existed on");
  await choose(page, asFile(`${text}!`));
  await expect(verdict(page)).toContainText("This is not the file that was certified");

  async function verifyFromDisk() {
    await page.goto(pathToFileURL(verifier).href);
    await dropOn(page, "Drop the file", asFile(text));
    await page.getByLabel("RPC URL").fill(site.rpcUrl);
    await page.keyboard.press("Enter");
    await dropOn(page, "Drop its bundle", certificate);
    await expect(verdict(page)).toBeVisible();
    return verdict(page).innerText();
  }
  const asked = new Set();
  page.on(
    "request",
    (request) => request.url().startsWith("http") && asked.add(new URL(request.url()).origin),
  );
  expect(await verifyFromDisk()).toMatch(/This file existed on[^]*Only the time is proved/);
  expect([...asked]).toEqual([site.rpcUrl]);

  await open(page, `/proof/${id}/revoke`);
  await choose(page, secrets);
  await page.getByLabel("Reason").fill("Superseded by the signed copy");
  await page.getByLabel("I understand").check();
  await press(page, "Revoke for good");
  await expect(verdict(page)).toContainText("Superseded by the signed copy");
  await expect.poll(verifyFromDisk, { timeout: 30_000 }).toContain("The issuer revoked this proof");
});

test("marked text is stamped and verified, and missing tags are named", async ({ page }) => {
  const document = `<hash-start>\n${randomUUID()}\n</hash-end>\n`;
  async function onlyMarkedText() {
    await page.getByText("A document that records its own hash?").click();
    await page.getByLabel("Only the marked text").check();
  }
  await open(page, "/");
  await onlyMarkedText();
  await choose(page, asFile("no tags"));
  await expect(page.getByText("has no <hash-start> alone on a line")).toBeVisible();
  await choose(page, asFile(document));
  await press(page, "Timestamp for free, no wallet");
  await expect(verdict(page)).toContainText("This file existed on");

  await open(page, "/verify");
  await choose(page, asFile(`${document}Hash: recorded here afterwards`));
  await expect(verdict(page)).toContainText("No proof of this file was found");
  await onlyMarkedText();
  await expect(verdict(page)).toContainText("The marked text matched, without the line end");
});
