import { existsSync } from "node:fs";
import { readFile, rm } from "node:fs/promises";
import path from "node:path";
import { writeAtomically } from "./files";
import type { Settings } from "./parts";
import { liveProcessIn } from "./process-lock.mjs";
import type { Supervisor } from "./supervisor";

const FILE = "running.json";

/** Notes what `start` has filled in, for `doctor`. What the user has set, such as a real key, is not written. */
export async function noteFilledIn(supervisor: Supervisor, settings: Settings): Promise<void> {
  const filledIn = Object.entries(settings).filter(([name]) => !process.env[name]?.trim());
  await writeAtomically(supervisor.path(FILE), JSON.stringify(Object.fromEntries(filledIn)));
  supervisor.onStop(() => rm(supervisor.path(FILE), { force: true }));
}

/** None unless `start` is running on the data folder. */
export async function filledInSettings(dataDir: string): Promise<Settings> {
  const file = path.join(dataDir, FILE);
  return liveProcessIn(path.join(dataDir, "lock")) && existsSync(file)
    ? JSON.parse(await readFile(file, "utf8"))
    : {};
}
