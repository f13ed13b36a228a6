// The bootstrap runs on a fresh clone, so it imports nothing but Node itself until the install is done.
import { appendFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { tryLock } from "../../lib/local/process-lock.mjs";
import { withProgress } from "./progress.mjs";
import { logFile, root } from "./run.mjs";
import { targets } from "./steps.mjs";

const SHOWN_LINES = 15;

async function takeBuildLock() {
  mkdirSync(path.join(root, ".cache"), { recursive: true });
  for (let attempt = 0; ; attempt++) {
    const release = tryLock(path.join(root, ".cache/build.lock"));
    if (release) return release;
    if (attempt === 0) console.error("Waiting for another build in this folder…");
    await sleep(250);
  }
}

async function runStep(step, label) {
  if (!step.isStale()) return console.error(`${label}… up to date`);
  appendFileSync(logFile, `${label}\n`);
  await withProgress(label, step.build);
}

/** A tool says last why it failed, so the end of the log is shown. */
function reportFailure(error) {
  appendFileSync(logFile, `${error.message}\n`);
  const lines = readFileSync(logFile, "utf8").trimEnd().split("\n");
  console.error(`\n${lines.slice(-SHOWN_LINES).join("\n")}\n\nThe whole output is in ${logFile}`);
}

/** Installs and builds whatever the target needs and is stale. Exits if that fails. */
export async function prepare(target) {
  const steps = targets[target];
  if (!steps.some((step) => step.isStale())) return;
  const release = await takeBuildLock();
  writeFileSync(logFile, "");
  try {
    for (const [at, step] of steps.entries())
      await runStep(step, `[${at + 1}/${steps.length}] ${step.label}`);
  } catch (error) {
    reportFailure(error);
    release();
    process.exit(1);
  }
  release();
}
