import { execFileSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { rm, writeFile } from "node:fs/promises";
import path from "node:path";
import { chromium, type Request } from "@playwright/test";
import { createSHA256 } from "hash-wasm";
import { launchOptions } from "../support/browser";
import { bestSeconds, type Figure, memoryGrowth, MiB, seconds, withFolder, withStack } from "./measure";

const output = (command: string, ...args: string[]): string =>
  execFileSync(command, args, { encoding: "utf8" });
const openssl = (file: string): string => output("openssl", "dgst", "-sha256", "-r", file).slice(0, 64);

async function makeFile(folder: string, gibibytes: number, name = `${gibibytes}.bin`): Promise<string> {
  const file = path.join(folder, name);
  await writeFile(file, Array<Buffer>(gibibytes * 64).fill(randomBytes(16 * MiB)), { flush: true });
  return file;
}

interface Run {
  time: number;
  growth: number;
}

/** Picks the file on the real verify page, until the page looks up the hash that openssl gives. */
function hashInBrowser(url: string, file: string): Promise<Run> {
  const expected = openssl(file);
  return pickInBrowser(url, [file], (request) => request.url().endsWith(`/verify/0x${expected}`));
}

async function pickInBrowser(
  url: string,
  files: string[],
  isDone: (request: Request) => boolean,
  cores?: number,
): Promise<Run> {
  const browser = await chromium.launch(await launchOptions());
  try {
    const page = await browser.newPage();
    if (cores)
      await page.addInitScript(
        `Object.defineProperty(navigator, "hardwareConcurrency", { value: ${cores} })`,
      );
    await page.goto(`${url}/verify`, { waitUntil: "networkidle" });
    const { processInfo } = await (await browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
    const renderers = processInfo.filter(({ type }) => type === "renderer").map(({ id }) => id);
    let time = 0;
    const growth = await memoryGrowth(renderers, async () => {
      const asked = page.waitForRequest(isDone, { timeout: 600_000 });
      time = await seconds(() =>
        page
          .locator("input[type=file]")
          .first()
          .setInputFiles(files)
          .then(() => asked),
      );
    });
    return { time, growth };
  } finally {
    await browser.close();
  }
}

/** Picks several files there, in a browser that says it has this many cores, until the page asks about them all. */
async function hashSeveral(url: string, files: string[], cores: number): Promise<Run> {
  const expected = files.map((file) => `0x${openssl(file)}`).sort();
  const isWhole = (request: Request): boolean =>
    request.url().endsWith("/verify") && String(request.postDataJSON()?.hashes.sort()) === String(expected);
  return pickInBrowser(url, files, isWhole, cores);
}

/** The most that the browser's hashing code can do on this processor, with nothing to read. */
async function wasmSeconds(): Promise<number> {
  const [hasher, piece] = [await createSHA256(), randomBytes(4 * MiB)];
  return seconds(() => Array.from({ length: 256 }, () => hasher.update(piece)));
}

async function inParallel(url: string, folder: string): Promise<Figure[]> {
  const files = await Promise.all([1, 2, 3, 4].map((number) => makeFile(folder, 0.5, `part-${number}.bin`)));
  const [serial, parallel]: Run[][] = [[], []];
  for (let round = 0; round < 2; round++) {
    serial.push(await hashSeveral(url, files, 1));
    parallel.push(await hashSeveral(url, files, 2));
  }
  await Promise.all(files.map((file) => rm(file)));
  const [one, two] = [serial, parallel].map((runs) => Math.min(...runs.map(({ time }) => time)));
  return [
    {
      name: "Chromium's speed on four files of 512 MiB with two Workers, against one",
      value: one / two,
      atLeast: 1.6,
      detail: `${two.toFixed(1)} s against ${one.toFixed(1)}`,
    },
    {
      name: "Renderer's growth with two Workers, MiB",
      value: Math.max(...parallel.map(({ growth }) => growth)),
      atMost: 128,
    },
  ];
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
      const several = await inParallel(url, folder);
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
        ...several,
      ];
    });
  });
}
