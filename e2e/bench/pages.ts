import { gzipSync } from "node:zlib";
import { type Browser, chromium } from "@playwright/test";
import { actor } from "../support/actor";
import { launchOptions } from "../support/browser";
import { type Figure, withStack } from "./measure";

async function scriptKilobytes(browser: Browser, url: string): Promise<number> {
  const page = await browser.newPage();
  const scripts: Promise<Buffer>[] = [];
  page.on(
    "response",
    (response) => response.request().resourceType() === "script" && scripts.push(response.body()),
  );
  const response = await page.goto(url, { waitUntil: "networkidle" });
  if (!response?.ok()) throw new Error(`${url} answered ${response?.status()}.`);
  return (await Promise.all(scripts)).reduce((sum, script) => sum + gzipSync(script).length, 0) / 1000;
}

export function run(): Promise<Figure[]> {
  return withStack(async ({ url, config }) => {
    const { id } = await actor(config, 2).mint({ publish: true });
    const browser = await chromium.launch(await launchOptions());
    const figures: Figure[] = [];
    for (const page of [`/proof/${id}`, "/verify"]) {
      figures.push({
        name: `Gzipped JavaScript of ${page}, kB`,
        value: await scriptKilobytes(browser, url + page),
        atMost: 170,
      });
    }
    await browser.close();
    return figures;
  });
}
