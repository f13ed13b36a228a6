import { execFileSync, spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { createInterface } from "node:readline";
import { bestSeconds, type Figure, MiB, peakOf, seconds, withFolder, withStack } from "./measure";

const FILES = 10_000;
const FILE_BYTES = 4_096;
const ROUNDS = 3;

function fill(folder: string, count: number, bytes = FILE_BYTES): string[] {
  mkdirSync(folder);
  const names = Array.from({ length: count }, (_, at) => `file-${at}.bin`);
  for (const name of names) writeFileSync(path.join(folder, name), randomBytes(bytes));
  return names;
}

function start(env, args: string[]) {
  const child = spawn(process.execPath, ["bin/sealstone.mjs", ...args], {
    env,
    stdio: ["ignore", "ignore", "pipe"],
  });
  const lines: { text: string; at: number }[] = [];
  createInterface(child.stderr).on("line", (text) => lines.push({ text, at: performance.now() / 1000 }));
  const ended = once(child, "close").then(([status]) => {
    if (status !== 0) throw new Error(lines.map(({ text }) => text).join("\n"));
  });
  return { ended, saidAt: (words) => lines.find(({ text }) => text.startsWith(words)).at };
}

async function round(env, folder: string) {
  const names = fill(folder, FILES);
  const baseline = await bestSeconds(() =>
    execFileSync("sha256sum", names, { cwd: folder, stdio: "ignore" }),
  );
  let stamp;
  const whole = await seconds(() => (stamp = start(env, ["stamp", folder, "--wait"])).ended);
  const waiting = stamp.saidAt("The batch is final") - stamp.saidAt("Waiting until");
  if (readdirSync(folder).length !== 2 * FILES) throw new Error("Bundles are missing.");
  const verifying = await seconds(() => start(env, ["verify", folder]).ended);
  return { baseline, stamping: whole - waiting, waiting, verifying };
}

async function peakMiB(env, folder: string, bytes: number): Promise<number> {
  fill(folder, 200, bytes);
  return (await peakOf(["stamp", folder, "--wait"], env)).peak;
}

async function measure({ url }, root: string): Promise<Figure[]> {
  const envOf = (name: string) => ({ SEALSTONE_URL: url, SEALSTONE_HOME: path.join(root, `home-${name}`) });
  const rounds = [];
  for (let at = 0; at < ROUNDS; at++)
    rounds.push(await round(envOf(`${at}`), path.join(root, `files-${at}`)));
  const best = (name: string): number => Math.min(...rounds.map((times) => times[name]));
  const s = (name: string): string => `${best(name).toFixed(2)} s`;
  const small = await peakMiB(envOf("small"), path.join(root, "small"), MiB / 2);
  const large = await peakMiB(envOf("large"), path.join(root, "large"), 5 * MiB);
  return [
    {
      name: "Stamping 10,000 files and saving their bundles, times as long as sha256sum",
      value: best("stamping") / best("baseline"),
      atMost: 10,
      detail: `${s("stamping")} against ${s("baseline")}. The batch took ${s("waiting")}`,
    },
    {
      name: "Verifying them",
      value: best("verifying") / best("baseline"),
      atMost: 10,
      detail: s("verifying"),
    },
    {
      name: "The command's peak memory for a folder of 1,000 MiB, against one of 100",
      value: large / small,
      atMost: 1.25,
      detail: `${Math.round(large)} MiB against ${Math.round(small)}`,
    },
  ];
}

export function run(): Promise<Figure[]> {
  return withFolder((folder) => withStack((stack) => measure(stack, folder)));
}
