import { createHash, randomBytes } from "node:crypto";
import { createReadStream } from "node:fs";
import { open as openFile, rm, writeFile } from "node:fs/promises";
import { expect } from "@playwright/test";
import { actor, sha256 } from "../support/actor";
import { pdfFile } from "../support/sample-files";
import { TestWallet } from "../support/test-wallet";
import { expectPublishedVerdicts, VERIFIER_ON_DISK } from "../support/verifier-page";
import { choose, judges, open, press, shows, test } from "./firefox";

test.describe.configure({ timeout: 900_000 });

async function saved(name, bytes) {
  const file = test.info().outputPath(name);
  await writeFile(file, bytes);
  return file;
}

test("a PDF of several chunks is published with one wallet prompt, and a copy is compared", async ({
  tab,
  api,
  baseURL,
}) => {
  const site = await api.config();
  const context = {
    exposeFunction: (name, answer) => tab.exposeFunction(name, answer),
    addInitScript: (script) => tab.evaluateOnNewDocument(script),
    pages: () => [tab],
  };
  const wallet = await TestWallet.install(context, site, actor(site, 2).address);
  const bytes = Buffer.concat([pdfFile().buffer, randomBytes(20 * 2 ** 20)]);
  const file = await saved("contract.pdf", bytes);

  await open(tab, `${baseURL}/`);
  await choose(tab, file);
  await shows(tab, sha256(bytes));
  for (const name of ["Publish the file", "Connect a wallet", "Test wallet"]) await press(tab, name);
  await shows(tab, "Disconnect");
  await press(tab, "Certify and pay");
  await shows(tab, "Verified: done", 90_000);
  expect(wallet.prompts).toEqual(["eth_sendTransaction"]);
  const link = await tab.$eval("a::-p-text(Open the proof)", (anchor) => anchor.href);
  const { publication } = await api.getProof(link.split("/").at(-1));
  expect(sha256(await (await fetch(publication.url)).bytes())).toBe(sha256(bytes));

  await open(tab, link);
  await choose(tab, file);
  await shows(tab, "This is the file that was certified.");
  bytes[300] ^= 1;
  await choose(tab, await saved("altered.pdf", bytes));
  await shows(tab, "This is not the file that was certified.");
});

/** Sparse, and past what 32 bits can count. */
async function writeLargeFile(file) {
  const handle = await openFile(file, "w");
  for (const at of [0, 2 ** 31 - 5, 2 ** 32 + 1_000]) await handle.write(randomBytes(77), 0, 77, at);
  await handle.close();
  const hash = createHash("sha256");
  for await (const chunk of createReadStream(file, { highWaterMark: 2 ** 22 })) hash.update(chunk);
  return `0x${hash.digest("hex")}`;
}

test("a file of over 4 GiB gets OpenSSL's hash, on the site and in verifier.html", async ({
  tab,
  api,
  baseURL,
}, info) => {
  const [site, file] = [await api.config(), info.outputPath("large.bin")];
  const hash = await writeLargeFile(file);
  await open(tab, `${baseURL}/`);
  await choose(tab, file);
  await shows(tab, hash, 400_000);

  const { id } = await actor(site, 4).mint({ hash });
  await api.waitForProof(id, ({ final }) => final);
  await open(tab, VERIFIER_ON_DISK);
  await tab.type("input:not([type=file], [type=checkbox])", `${site.rpcUrl}\n`);
  await choose(tab, await saved("large.json", JSON.stringify(await api.getBundle(id))), 1);
  await judges(tab, "stands");
  await choose(tab, file);
  await judges(tab, "verified", 400_000);
  await rm(file);
});

test("verifier.html, opened from disk, gives every published vector its verdict", async ({ tab }) => {
  await open(tab, VERIFIER_ON_DISK);
  await expectPublishedVerdicts(tab);
});
