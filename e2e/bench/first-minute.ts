import { randomBytes } from "node:crypto";
import { chromium } from "@playwright/test";
import { launchOptions } from "../support/browser";
import { type Figure, MiB, seconds, withStack } from "./measure";

/** From the drop of a 2 MiB file, in a browser that has never seen the site, until its link is shown and the chain has it. */
async function dropToProof(browser, url, buttons) {
  const page = await (await browser.newContext()).newPage();
  await page.goto(url, { waitUntil: "networkidle" });
  const time = await seconds(async () => {
    await page
      .locator("input[type=file]")
      .first()
      .setInputFiles({ name: "contract.pdf", mimeType: "application/pdf", buffer: randomBytes(2 * MiB) });
    for (const name of buttons) await page.getByRole("button", { name }).click();
    await page.waitForFunction(
      () => /This file existed on/.test(document.body.innerText) && /\/proof\//.test(document.body.innerText),
    );
  });
  await page.context().close();
  return time;
}

export function run(): Promise<Figure[]> {
  return withStack(async ({ url }) => {
    const browser = await chromium.launch(await launchOptions());
    const figures = [];
    const ways = { "free stamp": ["Timestamp for free"], token: ["Use the demo wallet", "Certify and pay"] };
    for (const [way, buttons] of Object.entries(ways)) {
      const times = [];
      for (let run = 0; run < 3; run++) times.push(await dropToProof(browser, url, buttons));
      const detail = `The slowest of ${times.map((time) => time.toFixed(1)).join(", ")}`;
      figures.push({
        name: `Seconds from a drop to a shareable ${way}`,
        value: Math.max(...times),
        atMost: 5,
        detail,
      });
    }
    await browser.close();
    return figures;
  });
}
