import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { unzipSync } from "fflate";
import { Records } from "sealstone";
import { actor } from "../support/actor";
import { choose, download, open, press, signInOn, test, verdict } from "../support/browser-test";
import { printedLines } from "../support/printed";
import { newAccount } from "../support/session";

test("an issuer makes certificates from a sheet, and a verifier opens one", async ({
  page,
  site,
  wallet,
}) => {
  const records = new Records((await newAccount(site.url, ["records"])).client);
  const { id: schemaId } = await records.createSchema({ name: "Diploma", inputs: ["name", "grade"] });
  const inputs = { name: "किरण 张伟", grade: `grade-${randomUUID()}` };
  const { disclosureUrl } = await records.create({ schemaId, inputs });
  const sent = [];
  page.on("request", (request) => sent.push(`${request.url()} ${request.postData()}`));

  await wallet.useAccount(actor(site, 5).address);
  await signInOn(page, "/records");
  await page.getByText("Make them from an earlier import").click();
  const sheet = { name: "sheet.csv", mimeType: "text/csv", buffer: Buffer.from(disclosureUrl) };
  await page
    .locator("details", { hasText: "Drop the sheet" })
    .locator("input[type=file]")
    .setInputFiles(sheet);
  await page.route("**/records/heads", () => {}, { times: 1 });
  await Promise.all([page.waitForRequest("**/records/heads"), press(page, "Download the certificates")]);
  await press(page, "Cancel");
  const zip = await download(page, "Download the certificates", "button");
  await expect(page.getByText("Made 1 certificate")).toBeVisible();
  const pdf = unzipSync(readFileSync(zip))["000001 किरण 张伟.pdf"];
  expect((await printedLines(pdf))[0]).toEqual(expect.arrayContaining(Object.values(inputs)));

  const file = { name: "one.pdf", mimeType: "application/pdf", buffer: Buffer.from(pdf) };
  await open(page, "/verify");
  await choose(page, file);
  await page.getByRole("link", { name: "Open it as a record" }).click();
  await expect(page.getByText("Drop the disclosure")).toBeVisible();
  await open(page, "/disclosure");
  await choose(page, file);
  await expect(page.getByRole("main")).toContainText(
    new RegExp(`printed words were not checked.*${inputs.grade}`),
  );
  await expect(verdict(page)).toBeVisible();
  for (const secret of [inputs.grade, disclosureUrl.slice(-60)]) expect(sent.join()).not.toContain(secret);
});
