// Usage: npm run check:interop
// Outside tools read the files of a real stack. It needs Debian's python3-opentimestamps, libbcpkix-java and a JDK.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { promisify } from "node:util";
import { chromium } from "@playwright/test";
import { SealstoneClient } from "@/lib/sdk/client";
import { actor, randomHash, sha256 } from "../../support/actor";
import { launchOptions } from "../../support/browser";
import { startCalendar } from "../../support/calendar";
import { sealstone } from "../../support/cli";
import { startStack } from "../../support/stack";
import { startAuthority } from "../../support/time-authority";

const JARS = ["bcprov", "bcpkix", "bcutil"].map((name) => `/usr/share/java/${name}.jar`).join(":");
const cwd = mkdtempSync(path.join(tmpdir(), "sealstone-interop-"));
const save = (name: string, text = name) => (writeFileSync(path.join(cwd, name), text), sha256(text));
const tool = async (command: string, ...args: string[]) =>
  (await promisify(execFile)(command, args, { cwd })).stdout.trim();
const python = (...args: string[]) => tool("/usr/bin/python3", `${import.meta.dirname}/read_ots.py`, ...args);
const java = (...args: string[]) =>
  tool("java", "-cp", JARS, `${import.meta.dirname}/ValidateAsic.java`, ...args);

const [authority, calendar, slowCalendar] = await Promise.all([
  startAuthority(),
  startCalendar(),
  startCalendar(),
]);
const site = await startStack({
  TIME_AUTHORITIES: authority.url,
  OTS_CALENDARS: `${calendar.url},${slowCalendar.url}`,
});
const client = new SealstoneClient({ url: site.url });
const until = (id: string, holds: (witnesses: { bitcoinBlock: number | null }[]) => boolean) =>
  client.waitForProof(id, ({ witnesses = [] }) => holds(witnesses), { signal: AbortSignal.timeout(120_000) });

async function fetchAs(format: string, file: string) {
  const { status, stderr } = await sealstone(["fetch", file, "--format", format, "--url", site.url], { cwd });
  assert.equal(status, 0, stderr);
}

async function check(file: string, id: string) {
  calendar.mining = false;
  await until(id, (witnesses) => witnesses.length === 3);
  await fetchAs("ots", file);
  const promises = [calendar, slowCalendar].map(({ url }) => `pending ${url}`);
  assert.deepEqual((await python(file, `${file}.ots`)).split("\n").sort(), promises.sort());

  calendar.mining = true;
  const { witnesses = [] } = await until(id, (all) => all.some(({ bitcoinBlock }) => bitcoinBlock));
  const height = witnesses[1].bitcoinBlock!;
  const header = calendar.headers.get(height)!;
  await fetchAs("ots", file);
  const found = await python(file, `${file}.ots`, header.toString("hex"));
  assert.ok(found.includes(`bitcoin ${height} ${header.readUInt32LE(68)}`), found);
  await assert.rejects(python("other.txt", `${file}.ots`), /another file/);
  console.log(`The OpenTimestamps library reads ${file}.ots, pending and on Bitcoin.`);

  await Promise.all([fetchAs("asics", file), fetchAs("ers", file)]);
  assert.ok(
    readFileSync(path.join(cwd, `${file}.asics`)).includes(readFileSync(path.join(cwd, `${file}.ers`))),
  );
  assert.match(await java(`${file}.asics`, file, "signer.pem"), /^valid \[mimetype, /);
  await assert.rejects(java(`${file}.asics`, "other.txt", "signer.pem"), /bouncycastle\.tsp\.ers/);
  console.log(`BouncyCastle validates ${file}.ers, taken from ${file}.asics, and refuses another file.`);
}

async function checkBrowser(file: string, id: string) {
  const browser = await chromium.launch(await launchOptions());
  try {
    const page = await browser.newPage();
    const sent: string[] = [];
    page.on("request", (request) => request.method() !== "GET" && sent.push(request.url()));
    await page.goto(`${site.url}/proof/${id}`, { waitUntil: "networkidle" });
    await page.getByText("Pack your file").click();
    const input = page.getByRole("group", { name: "Choose the file to pack" }).locator("input[type=file]");
    await input.setInputFiles(path.join(cwd, "other.txt"));
    await page.getByText("other.txt is not the file").waitFor();
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      input.setInputFiles(path.join(cwd, file)),
    ]);
    assert.deepEqual(readFileSync(await download.path()), readFileSync(path.join(cwd, `${file}.asics`)));
    assert.deepEqual(sent, []);
    console.log(`The proof's page packs the same ${file}.asics, and uploads nothing.`);
  } finally {
    await browser.close();
  }
}

try {
  save("signer.pem", authority.signerPem);
  save("other.txt");
  await check("lone-stamp.txt", (await client.stamp([save("lone-stamp.txt")]))[0].id);
  calendar.mining = false;
  const crowd = [save("stamp.txt"), ...Array.from({ length: 999 }, randomHash)];
  await check("stamp.txt", (await client.stamp(crowd))[0].id);
  calendar.mining = false;
  const token = await actor(site.config, 2).mint({ hash: save("token.txt") });
  await check("token.txt", token.id);
  await checkBrowser("token.txt", token.id);
} finally {
  await site.stop();
  await Promise.all([authority.stop(), calendar.stop(), slowCalendar.stop()]);
  rmSync(cwd, { recursive: true, force: true });
}
