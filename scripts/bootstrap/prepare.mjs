// The bootstrap runs on a fresh clone, so it imports nothing but Node itself until the install is done.
import { mkdirSync } from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { tryLock } from "../../lib/local/process-lock.mjs";
import { root } from "./run.mjs";
import { targets } from "./steps.mjs";

async function takeBuildLock() {
  mkdirSync(path.join(root, ".cache"), { recursive: true });
  for (let attempt = 0; ; attempt++) {
    const release = tryLock(path.join(root, ".cache/build.lock"));
    if (release) return release;
    if (attempt === 0) console.error("Waiting for another build in this folder…");
    await sleep(250);
  }
}

/** Installs and builds whatever the target needs and is stale. Exits if that fails. */
export async function prepare(target) {
  const steps = targets[target];
  if (!steps.some((step) => step.isStale())) return;
  const release = await takeBuildLock();
  try {
    for (const step of steps) {
      if (!step.isStale()) continue;
      console.error(`${step.label}…`);
      await step.build();
    }
  } catch (error) {
    console.error(error.message);
    release();
    process.exit(1);
  }
  release();
}
