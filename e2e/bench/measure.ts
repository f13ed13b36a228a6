import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { type Stack, startStack } from "../support/stack";

export const MiB = 1024 ** 2;

/** One measured value and its target. */
export interface Figure {
  name: string;
  value: number;
  atLeast?: number;
  atMost?: number;
  /** The raw numbers behind a ratio. */
  detail?: string;
}

export async function seconds(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** The fastest of a few runs: other work on the machine only ever adds time. */
export async function bestSeconds(work: () => unknown, runs = 3): Promise<number> {
  const times: number[] = [];
  for (let run = 0; run < runs; run++) times.push(await seconds(work));
  return Math.min(...times);
}

/**
 * How many times as long the whole takes as a tenth: the median of three rounds. Each round runs the tenth
 * ten times, because one short run can fall between the machine's slow moments and a long one cannot.
 */
export async function tenfoldRatio(timeOf: (share: number) => Promise<number>): Promise<number> {
  const ratios: number[] = [];
  for (let round = 0; round < 3; round++) {
    let tenths = 0;
    for (let run = 0; run < 10; run++) tenths += await timeOf(0.1);
    ratios.push((await timeOf(1)) / (tenths / 10));
  }
  return ratios.sort((a, b) => a - b)[1];
}

/** How far the processes' resident memory rises, in MiB, while the work runs. */
export async function memoryGrowth(pids: number[], work: () => Promise<unknown>): Promise<number> {
  function resident(): number {
    const lines = execFileSync("ps", ["-o", "rss=", "-p", pids.join()], { encoding: "utf8" }).split("\n");
    return lines.reduce((sum, kibibytes) => sum + Number(kibibytes), 0) / 1024;
  }
  const before = resident();
  let peak = before;
  const sampler = setInterval(() => (peak = Math.max(peak, resident())), 200);
  await work().finally(() => clearInterval(sampler));
  return Math.max(peak, resident()) - before;
}

export async function withStack<T>(
  work: (stack: Stack) => Promise<T>,
  env?: Record<string, string>,
): Promise<T> {
  const stack = await startStack(env);
  return work(stack).finally(stack.stop);
}

export async function withFolder<T>(work: (folder: string) => Promise<T>): Promise<T> {
  const folder = await mkdtemp(path.join(tmpdir(), "sealstone-bench-"));
  return work(folder).finally(() => rm(folder, { recursive: true, force: true }));
}

const REPORT_PEAK =
  'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';

/** A command's peak resident memory, in MiB. */
export async function peakOf(args, env) {
  const child = spawn(process.execPath, ["--import", REPORT_PEAK, "bin/sealstone.mjs", ...args], {
    env,
    stdio: ["ignore", "ignore", "pipe"],
  });
  let errors = "";
  child.stderr.on("data", (text) => (errors += text));
  const time = await seconds(() => once(child, "close"));
  if (child.exitCode !== 0) throw new Error(errors);
  return { peak: Number(/peak (\d+)/.exec(errors)[1]) / 1024, time };
}
