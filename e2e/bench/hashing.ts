import { execFileSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { writeFile } from "node:fs/promises";
import path from "node:path";
import { chromium } from "@playwright/test";
import { createSHA256 } from "hash-wasm";
import { launchOptions } from "../support/browser";
import { bestSeconds, type Figure, memoryGrowth, MiB, seconds, withFolder, withStack } from "./measure";

const output = (command: string, ...args: string[]): string =>
  execFileSync(command, args, { encoding: "utf8" });
const openssl = (file: string): string => output("openssl", "dgst", "-sha256", "-r", file).slice(0, 64);

async function makeFile(folder: string, gibibytes: number): Promise<string> {
  const file = path.join(folder, `${gibibytes}.bin`);
  await writeFile(file, Array<Buffer>(gibibytes * 64).fill(randomBytes(16 * MiB)), { flush: true });
  return file;
}

/** Picks the file on the real verify page, until the page looks up the hash that openssl gives. */
async function hashInBrowser(url: string, file: string): Promise<{ time: number; growth: number }> {
  const expected = openssl(file);
  const browser = await chromium.launch(await launchOptions());
  try {
    const page = await browser.newPage();
    await page.goto(`${url}/verify`, { waitUntil: "networkidle" });
    const { processInfo } = await (await browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
    const renderers = processInfo.filter(({ type }) => type === "renderer").map(({ id }) => id);
    let time = 0;
    const growth = await memoryGrowth(renderers, async () => {
      const asked = page.waitForRequest(`**/verify/0x${expected}`, { timeout: 600_000 });
      time = await seconds(() =>
        page
          .locator("input[type=file]")
          .first()
          .setInputFiles(file)
          .then(() => asked),
      );
    });
    return { time, growth };
  } finally {
    await browser.close();
  }
}

/** The most that the browser's hashing code can do on this processor, with nothing to read. */
async function wasmSeconds(): Promise<number> {
  const [hasher, piece] = [await createSHA256(), randomBytes(4 * MiB)];
  return seconds(() => Array.from({ length: 256 }, () => hasher.update(piece)));
}

export function run(): Promise<Figure[]> {
  return withFolder(async (folder) => {
    const file = await makeFile(folder, 1);
    const baseline = await bestSeconds(() => openssl(file));
    const cli = await bestSeconds(() => output(process.execPath, "bin/sealstone.mjs", "hash", file));
    const speed = (time: number): Pick<Figure, "value" | "detail"> => ({
      value: baseline / time,
      detail: `${Math.round(1024 / time)} MiB/s against ${Math.round(1024 / baseline)}`,
    });

    return withStack(async ({ url }) => {
      const small = [await hashInBrowser(url, file), await hashInBrowser(url, file)];
      const [inBrowser, ceiling] = [Math.min(...small.map(({ time }) => time)), await wasmSeconds()];
      const large = await hashInBrowser(url, await makeFile(folder, 5));
      return [
        { name: "sealstone hash of 1 GiB, as a share of openssl's speed", ...speed(cli), atLeast: 0.7 },
        {
          name: "Chromium's hash of 1 GiB, as a share of openssl's speed",
          ...speed(inBrowser),
          atLeast: 0.25,
        },
        {
          name: "The same, as a share of hash-wasm's speed on bytes in memory",
          value: ceiling / inBrowser,
          atLeast: 0.75,
          detail: `hash-wasm alone does ${Math.round(1024 / ceiling)} MiB/s`,
        },
        {
          name: "Renderer's growth at 1 GiB, MiB",
          value: Math.max(...small.map(({ growth }) => growth)),
          atMost: 64,
        },
        { name: "Renderer's growth at 5 GiB, MiB", value: large.growth, atMost: 64 },
      ];
    });
  });
}
