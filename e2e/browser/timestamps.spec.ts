import { randomUUID } from "node:crypto";
import { expect } from "@playwright/test";
import { writeOts } from "@/lib/core/witnesses/ots/write";
import { actor, sha256 } from "../support/actor";
import { choose, open, test, verdict } from "../support/browser-test";
import {
  archiveTimestamp,
  CA,
  container,
  evidenceRecord,
  hashOf,
  openWorkshop,
  STAMPING,
} from "../support/made-timestamps";
import { inspect } from "../support/tour";
import { VERIFIER_ON_DISK } from "../support/verifier-page";

const asFile = (content, name = "download") => ({
  name,
  mimeType: "text/plain",
  buffer: Buffer.from(content),
});

test("both verifiers take anyone's timestamp, and ask nobody that it names", async ({ page }) => {
  const shop = openWorkshop();
  const text = randomUUID();
  const root = shop.certificate("Root", CA);
  const token = shop.token(shop.certificate("Clock", STAMPING, root), hashOf("sha512", text), {
    algorithm: "sha512",
  });
  shop.close();
  const packed = container({
    "inside.txt": Buffer.from(text),
    "META-INF/evidencerecord.ers": evidenceRecord([archiveTimestamp(token)]),
  });
  const promise = { attestations: [{ kind: "pending", url: "http://127.0.0.1:9/calendar" }], branches: [] };
  const ots = writeOts({ algorithm: "sha256", digest: hashOf("sha256", text), stamp: promise });
  const asked = [];
  page.on("request", (request) => asked.push(request.url()));
  async function shows(state, words) {
    await expect(page.getByRole("main")).toContainText(words);
    await expect(verdict(page)).toHaveAttribute("data-verdict", state);
  }

  for (const onSite of [true, false]) {
    await (onSite ? open(page, "/verify") : page.goto(VERIFIER_ON_DISK));
    await choose(page, asFile(token.bytes));
    await shows("unknown", /Now drop the file[^]*names Clock/);
    await page.locator("summary", { hasText: "Choose who vouches" }).click();
    await page
      .locator("input[type=file]")
      .nth(onSite ? 3 : 2)
      .setInputFiles(asFile(root.pem, "root.pem"));
    await shows("stands", "no file was compared");
    await choose(page, asFile(text));
    await shows("verified", /This file existed on[^]*Clock signed the time/);
    if (onSite) await inspect(page, "verify-timestamp");
    await choose(page, asFile(`${text}!`));
    await shows("mismatch", "not the file that was timestamped");

    await choose(page, asFile(packed));
    await shows("verified", "inside.txt");
    await choose(page, asFile(ots));
    await shows("pending", "waiting to be recorded on Bitcoin");
  }
  expect(asked.filter((url) => url.includes("/calendar"))).toEqual([]);
});

test("offline, the verify page proves a bundle's time from a block's hash and asks nobody", async ({
  page,
  api,
  site,
  anvil,
}) => {
  const text = randomUUID();
  const { id } = await actor(site, 2).mint({ hash: sha256(text) });
  const { blockNumber } = await api.waitForProof(id, ({ final }) => final);
  const { hash } = await anvil.getBlock({ blockNumber: BigInt(blockNumber) });
  const bundle = await api.getBundle(id);
  await open(page, "/verify");
  await page.getByText("Choose who vouches").click();
  await page.getByLabel("Offline").check();
  await page.getByLabel("Block hash").fill(hash);
  await page.keyboard.press("Enter");

  const asked = [];
  page.on("request", (request) =>
    /\/api\//.test(request.url()) || request.postData() ? asked.push(request.url()) : 0,
  );
  await choose(page, asFile(text));
  await expect(page.getByText("this site is not asked")).toBeVisible();
  await choose(page, asFile(JSON.stringify(bundle)));
  await expect(verdict(page)).toContainText("The time holds: this file existed");
  await expect(verdict(page)).toHaveAttribute("data-verdict", "unknown");
  await expect(page.getByRole("main")).toContainText(/What is proved[^]*only the chain can tell/);
  expect(asked).toEqual([]);
});
