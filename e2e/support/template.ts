import { execFile } from "node:child_process";
import { appendFile, mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { promisify } from "node:util";
import { startDatabase } from "@/lib/local/parts";
import { Supervisor } from "@/lib/local/supervisor";

const newFolder = () => mkdtemp(path.join(tmpdir(), "sealstone-test-"));

/** Makes a migrated database once for a suite, whose workers inherit the variable. Returns what removes it. */
export default async function makeTemplate() {
  const supervisor = new Supervisor(await newFolder());
  const remove = () => rm(supervisor.dataDir, { recursive: true, force: true });
  try {
    await supervisor.claimDataDir();
    await startDatabase(supervisor, {});
  } finally {
    await supervisor.stop();
  }
  // Tests kill processes and never the machine, so nothing needs to reach the disk.
  await appendFile(supervisor.path("postgres/postgresql.auto.conf"), "fsync = off\n");
  process.env.SEALSTONE_TEST_TEMPLATE = supervisor.dataDir;
  return remove;
}

/** A temporary data folder. It has a copy of the suite's template, if there is one: benchmarks have none. */
export async function newDataDir() {
  const folder = await newFolder();
  const template = process.env.SEALSTONE_TEST_TEMPLATE;
  if (template) {
    const kept = ["postgres", "postgres-password"].map((name) => path.join(template, name));
    // Node's own copy does not keep the owner.
    await promisify(execFile)("cp", ["-pR", ...kept, folder]);
  }
  return folder;
}
