import { randomUUID } from "node:crypto";
import { mkdir, readFile, rename, rm, writeFile } from "node:fs/promises";
import path from "node:path";
import { PDFDocument } from "@cantoo/pdf-lib";
import { expect } from "@playwright/test";
import { parse } from "csv-parse/sync";
import { unzipSync, zipSync } from "fflate";
import { sha256 } from "../support/actor";
import { choose, connect, download, open, press, test, verdict } from "../support/browser-test";
import { inspect } from "../support/tour";

const FILES = Number(process.env.SEALSTONE_FOLDER_FILES ?? 8);

const asFile = (name, content) => ({ name, mimeType: "text/plain", buffer: Buffer.from(content) });
const chooseFolder = (page, folder) => page.locator("input[webkitdirectory]").setInputFiles(folder);
const kept = (page) => page.getByRole("list", { name: "Stamps in this browser" }).getByRole("listitem");
const json = async (file) => JSON.parse(await readFile(file, "utf8"));
const results = async (page) =>
  Object.fromEntries(
    parse(await readFile(await download(page, "Save the table as CSV", "button")), { bom: true, from: 2 }),
  );

test("a folder is stamped with no wallet, kept, restored from its backup, and checked against its ZIP", async ({
  page,
  api,
}, testInfo) => {
  const [folder, run] = [testInfo.outputPath("=Case"), randomUUID()];
  const names = [
    ...Array.from({ length: FILES - 2 }, (_, at) => `note ${at}.txt`),
    "old.txt",
    "sub/Договор 契約.txt",
  ];
  const at = (name) => path.join(folder, name);
  await mkdir(at("sub"), { recursive: true });
  await Promise.all(names.map((name) => writeFile(at(name), `${run} ${name}\n`)));
  await writeFile(at(".DS_Store"), run);
  const sent = [];
  page.on("request", (request) => sent.push(decodeURI(request.url()) + request.postData()));

  await open(page, "/");
  await chooseFolder(page, folder);
  await expect(page.getByText("Skipped as evidence or system files: 1 file")).toBeVisible();
  await press(page, "Timestamp for free, no wallet");
  const stamps = await json(await download(page, "Download the secrets", "button"));
  expect(new Set(stamps.map(({ secret }) => secret)).size).toBe(FILES);
  await api.waitForProof(stamps[0].id, ({ existedAt }) => existedAt !== null);
  await inspect(page, "stamped-folder");

  await open(page, "/proofs");
  await expect(kept(page).first()).toContainText(/note 0\.txt.*Stands/);
  await inspect(page, "kept-stamps");
  const zip = await download(page, `Save the evidence of ${FILES} files`, "button");
  const entries = unzipSync(await readFile(zip));
  const index = parse(Buffer.from(entries["sealstone-index.csv"]), { bom: true, columns: true });
  expect(index.map((row) => [row.File, row["SHA-256"], row.Status])).toEqual(
    names.map((name) => [`'=Case/${name}`, sha256(`${run} ${name}\n`), "Proof stands"]),
  );
  const unpacked = Buffer.concat(Object.values(entries)).toString();
  expect(stamps.filter(({ secret }) => unpacked.includes(secret))).toEqual([]);

  const backup = await download(page, "Export a backup", "button");
  await press(page, "Forget these");
  await press(page, "Forget for good");
  await expect(kept(page)).toHaveCount(0);
  await choose(page, backup);
  await expect(page.getByText(`Added ${FILES} stamps.`)).toBeVisible();
  await page.getByRole("searchbox").fill("договор");
  await expect(kept(page)).toHaveCount(1);
  const certificate = await download(page, "Certificate", "button");
  expect((await PDFDocument.load(await readFile(certificate))).getTitle()).toContain("Договор 契約.txt");
  await page.getByRole("searchbox").fill("old");
  await expect(kept(page)).toContainText("old.txt");
  await page.getByLabel("With PDF certificates").check();
  const [small] = await Promise.all([
    page.waitForEvent("download"),
    press(page, "Save the evidence of 1 file"),
  ]);
  const pdf = unzipSync(await readFile(await small.path()))["=Case/old.txt.sealstone.pdf"];
  await writeFile(testInfo.outputPath("named.pdf"), pdf);
  await kept(page).getByRole("link", { name: "Revoke" }).click();
  await expect(page.getByText("This browser has kept its secret")).toBeVisible();
  await page.getByLabel("I understand").check();
  await press(page, "Revoke for good");
  await expect(verdict(page)).toHaveAttribute("data-verdict", "revoked");

  await open(page, "/verify");
  await choose(page, certificate);
  await choose(page, at(names.at(-1)));
  await expect(verdict(page)).toHaveAttribute("data-verdict", "verified");

  // Anyone can stamp the changed file, and that must not make it match.
  await writeFile(at("note 1.txt"), `${run} forged`);
  const [forged] = await api.stamp([sha256(`${run} forged`)]);
  await writeFile(at("note 2.txt"), `${run} note 2.txt\r\n`);
  await rm(at("note 3.txt"));
  await rename(at("note 4.txt"), at("sub/renamed.txt"));
  await writeFile(at("new.txt"), `${run} new`);
  await api.waitForProof(forged.id, ({ existedAt }) => existedAt !== null);
  await open(page, "/verify");
  await chooseFolder(page, folder);
  await expect(page.getByRole("button", { name: "No proof: 2" })).toBeVisible();
  await choose(page, zip);
  await expect(page.getByRole("heading", { name: `${FILES - 4} of ${FILES + 1} files match` })).toBeVisible({
    timeout: 60_000,
  });
  await expect(page.getByRole("row", { name: /note 2\.txt/ })).toContainText("Unix line endings");
  await expect(page.getByText("Skipped: 1 system file")).toBeVisible();
  await inspect(page, "verify-many");
  expect(Object.entries(await results(page)).filter(([, result]) => result !== "Matches")).toEqual([
    ["'=Case/note 1.txt", "Changed"],
    ["'=Case/note 2.txt", "Changed"],
    ["'=Case/old.txt", "Revoked"],
    ["'=Case/note 3.txt.sealstone.json", "Missing"],
    ["'=Case/new.txt", "No proof"],
  ]);
  expect(sent.filter((request) => /note \d|Договор/.test(request))).toEqual([]);
});

test("no file matches by evidence that is forged, damaged or unconfirmed", async ({ page, api }) => {
  const [good, other, fake] = [randomUUID(), randomUUID(), randomUUID()];
  const [{ id }] = await api.stamp([sha256(good), sha256(other)]);
  await api.waitForProof(id, ({ existedAt }) => existedAt !== null);
  const bundle = await api.getBundle(id);
  const zip = zipSync({
    good: Buffer.from(good),
    "good.sealstone.json": Buffer.from(JSON.stringify(bundle)),
    fake: Buffer.from(fake),
    "fake.sealstone.json": Buffer.from(JSON.stringify({ ...bundle, hash: sha256(fake) })),
    other: Buffer.from(other),
    "other.sealstone.json": Buffer.from(JSON.stringify(bundle).slice(0, 90)),
  });
  await open(page, "/verify");
  await choose(page, asFile("all.zip", zip));
  expect(await results(page)).toEqual({ good: "Matches", fake: "Evidence fails", other: "Not checked" });

  await press(page, "Start over");
  await page.route("**/proofs/of-bundle*", (route) => route.abort());
  await choose(page, [
    asFile("good", good),
    asFile("proof.json", JSON.stringify(bundle)),
    asFile("cut.zip", zip.subarray(0, -30)),
  ]);
  await expect(page.getByRole("row", { name: "cut.zip" })).toContainText("cannot be read: it is cut off");
  expect(await results(page)).toEqual({ good: "Not checked", "cut.zip": "Not checked" });
});

test("a stamp whose answer is lost keeps its secret, and is found again beside the account's", async ({
  page,
  api,
}) => {
  const text = randomUUID();
  await open(page, "/proofs");
  await connect(page);
  await press(page, "Sign in");
  await expect(page.getByRole("heading", { name: "My records" })).toBeVisible();
  await open(page, "/");
  await page.route("**/api/v1/stamps", (route) => route.fetch().then(() => route.abort()));
  await choose(page, asFile("lost.txt", text));
  await press(page, "Timestamp for free, no wallet");
  await expect(page.getByText("Sealstone cannot be reached")).toBeVisible();
  await page.unrouteAll();

  await open(page, "/proofs");
  await expect(kept(page)).toContainText(/lost\.txt.*No answer/);
  await press(page, "Send again");
  const link = kept(page).getByRole("link", { name: "lost.txt" });
  await expect(link).toBeVisible();
  const { proofs } = await api.verify(sha256(text));
  expect(proofs.map(({ id }) => `/proof/${id}`)).toEqual([await link.getAttribute("href")]);
  await expect(page.getByRole("list", { name: "Stamps", exact: true })).toContainText(
    sha256(text).slice(0, 6),
  );
});

test("a browser with no storage still stamps, and says to download the secret", async ({ page }) => {
  await page.addInitScript(() => {
    IDBFactory.prototype.open = () => {
      throw new DOMException("Blocked", "SecurityError");
    };
  });
  await open(page, "/");
  await choose(page, asFile("a.txt", randomUUID()));
  await press(page, "Timestamp for free, no wallet");
  await expect(page.getByText("This browser could not keep the secret")).toBeVisible();
});
