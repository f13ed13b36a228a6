import { mkdir, readFile, truncate, utimes, writeFile } from "node:fs/promises";
import path from "node:path";
import { expect } from "@playwright/test";
import { sha256 } from "../support/actor";
import { choose, connect, mintedId, open, press, test, timeline } from "../support/browser-test";
import { textFile } from "../support/sample-files";
import { rejection } from "../support/test-wallet";

test.beforeEach(({ page }) => open(page, "/"));

test("a newcomer certifies with the demo wallet, and the file's bytes stay in the browser", async ({
  page,
  api,
  accounts,
}) => {
  const file = textFile("契約書 договор 🖋 <b>.txt");
  const sent: string[] = [];
  page.on("request", (request) => sent.push(request.url(), request.postData() ?? ""));
  await choose(page, file);
  await press(page, "Use the demo wallet");
  await press(page, "Certify and pay");
  const id = await mintedId(page);

  await expect(page.getByRole("heading", { name: file.name })).toBeVisible();
  expect(await api.getProof(id)).toMatchObject({
    hash: sha256(file.buffer),
    title: file.name,
    issuer: accounts.demo,
    publication: { state: "none" },
  });
  expect(sent.join()).not.toMatch(new RegExp(`/uploads|${file.buffer.subarray(-20, -1)}`));

  await test.step("a reload keeps the link and the wallet, and the file is now known", async () => {
    await page.reload();
    expect(await mintedId(page)).toBe(id);
    await press(page, "Certify another file");
    await choose(page, file);
    await expect(page.getByRole("link", { name: `proof ${id}` })).toBeVisible();
    await expect(page.getByRole("button", { name: "Certify and pay" })).toBeEnabled();
  });
});

test("an empty file is certified and published", async ({ page, api }) => {
  await choose(page, { name: "empty", mimeType: "", buffer: Buffer.alloc(0) });
  await expect(page.getByText("This file is empty")).toBeVisible();
  await page.getByLabel("Publish the file").check();
  await connect(page);
  await press(page, "Certify and pay");
  await expect(timeline(page)).toContainText("Verified: done", { timeout: 60_000 });
  expect((await api.getProof(await mintedId(page))).hash).toBe(sha256(""));
});

test("pasted text is certified as UTF-8, with a description and for a recipient", async ({
  page,
  api,
  accounts,
}) => {
  const text = `Grüße\n  ${crypto.randomUUID()} `;
  await press(page, "Paste text instead");
  await page.getByLabel("Text", { exact: true }).fill(text);
  await press(page, "Continue");
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, "Save it as a file")]);
  expect(await readFile(await download.path(), "utf8")).toBe(text);
  await connect(page);

  await page.getByText("Add a description or a recipient").click();
  await page.getByLabel("Title").fill("é".repeat(129));
  await page.getByLabel("Recipient").fill("0x1234");
  await expect(page.getByText("The title takes 258 bytes")).toBeVisible();
  await expect(page.getByText('"0x1234" is not an address')).toBeVisible();
  await expect(page.getByRole("button", { name: "Certify and pay" })).toBeDisabled();

  await page.getByLabel("Title").fill("A greeting");
  await page.getByLabel("Description").fill("Sent on Monday");
  await page.getByLabel("Recipient").fill(` ${accounts.stranger.toLowerCase()} `);
  await press(page, "Certify and pay");
  expect(await api.getProof(await mintedId(page))).toMatchObject({
    hash: sha256(text),
    title: "A greeting",
    description: "Sent on Monday",
    issuer: accounts.holder,
    owner: accounts.stranger,
  });
});

test("a dropped folder is published to any depth with one prompt, and duplicates are paid once", async ({
  page,
  wallet,
}, testInfo) => {
  const folder = testInfo.outputPath("papers");
  const [a, b] = [textFile("a.txt"), textFile("b.txt")];
  await mkdir(path.join(folder, "deep/er"), { recursive: true });
  await writeFile(path.join(folder, "a.txt"), a.buffer);
  await writeFile(path.join(folder, "deep/a.txt"), a.buffer);
  await writeFile(path.join(folder, "deep/er/b.txt"), b.buffer);

  await page.locator("input[webkitdirectory]").setInputFiles(folder);
  await expect(page.getByRole("heading", { name: "Certify 2 files" })).toBeVisible();
  await press(page, "Start over");

  // Only the DevTools protocol can drop a real folder.
  const box = (await page.getByRole("group", { name: "Drop a file here" }).boundingBox())!;
  const devtools = await page.context().newCDPSession(page);
  const drag = { x: box.x + 20, y: box.y + 20, data: { items: [], files: [folder], dragOperationsMask: 1 } };
  for (const type of ["dragEnter", "dragOver", "drop"] as const) {
    await devtools.send("Input.dispatchDragEvent", { type, ...drag });
  }
  await expect(page.getByText("Left out: 1 duplicate")).toBeVisible();
  await page.getByLabel("Publish the files").check();
  await connect(page);
  await press(page, "Certify 2 files");
  await expect(timeline(page)).toContainText("Verified: done", { timeout: 60_000 });
  await expect(page.getByRole("list", { name: "Proofs" }).getByRole("listitem")).toHaveText([
    /a\.txt/,
    /b\.txt/,
  ]);
  expect(wallet.prompts).toHaveLength(1);
});

test("more than 100 files take two transactions, and declining the second loses nothing", async ({
  page,
  wallet,
  api,
}) => {
  const files = Array.from({ length: 103 }, (_, index) => textFile(`${index}.txt`));
  const send = wallet.onSend;
  wallet.onSend = (transaction) =>
    wallet.prompts.length === 2 ? Promise.reject(rejection()) : send(transaction);
  await choose(page, files);
  await expect(page.getByText("This takes 2 transactions")).toBeVisible();
  await connect(page);
  await press(page, "Certify 103 files");

  await expect(page.getByText("You declined the request")).toBeVisible();
  await expect(page.getByRole("heading", { name: "100 proofs minted" })).toBeVisible();
  await press(page, "Certify 3 files");
  await expect(page.getByRole("heading", { name: "103 files are certified" })).toBeVisible();

  const [download] = await Promise.all([page.waitForEvent("download"), press(page, "Save all links")]);
  const lines = (await readFile(await download.path(), "utf8")).trimEnd().split("\n");
  expect(new Set(lines).size).toBe(103);
  const lastId = /\/proof\/(\d+) {2}102\.txt$/.exec(lines[102]!)![1]!;
  expect((await api.waitForProof(lastId, () => true)).hash).toBe(sha256(files[102]!.buffer));

  await press(page, "Certify another file");
  await choose(page, [...files, textFile("new.txt")]);
  await expect(page.getByText("Already certified: 103 of 104")).toBeVisible();
  await press(page, "leave those files out");
  await expect(page.getByLabel("Title")).toHaveValue("new.txt");
});

test("a file over the upload limit is not charged for publishing", async ({ page, site }, testInfo) => {
  const large = testInfo.outputPath("large.bin");
  await writeFile(large, "");
  await truncate(large, site.limits.uploadBytes + 1);
  await choose(page, large);
  await page.getByLabel("Publish the file").check();
  await expect(page.getByText("Too large to publish here")).toBeVisible();
  await expect(page.getByRole("term")).toHaveText(["Certifying 1 file", "Network fee", "Total"]);
});

test("a file that is edited between hashing and uploading is named, and the original still publishes", async ({
  page,
}, testInfo) => {
  const original = textFile();
  const draft = testInfo.outputPath("draft.txt");
  await writeFile(draft, original.buffer);
  await utimes(draft, 1_000_000, 1_000_000);
  await choose(page, draft);
  await page.getByLabel("Publish the file").check();
  await writeFile(draft, "edited");
  await press(page, "Use the demo wallet");
  await press(page, "Certify and pay");
  await expect(page.getByText("“draft.txt” could not be read")).toBeVisible();
  await choose(page, original);
  await expect(timeline(page)).toContainText("Verified: done", { timeout: 60_000 });
});
