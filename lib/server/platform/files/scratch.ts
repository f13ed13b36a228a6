import { randomUUID } from "node:crypto";
import { mkdir, readdir, rm, stat } from "node:fs/promises";
import path from "node:path";
import { config } from "../settings/config";

const MAX_SCRATCH_AGE_MS = 24 * 3_600_000;

export function uploadsFolder(name: string): string {
  return path.resolve(/* turbopackIgnore: true */ config().SEALSTONE_DATA_DIR, "uploads", name);
}

/** Lends the name of a file that is removed afterwards. What a crash left in the folder goes after a day. */
export async function withScratchFile<T>(work: (file: string) => Promise<T>): Promise<T> {
  const folder = uploadsFolder("scratch");
  await mkdir(folder, { recursive: true });
  for (const name of await readdir(folder)) {
    const stats = await stat(path.join(folder, name)).catch(ignoreMissing);
    if (stats && Date.now() - stats.ctimeMs > MAX_SCRATCH_AGE_MS)
      await rm(path.join(folder, name), { force: true });
  }
  const file = path.join(folder, randomUUID());
  return work(file).finally(() => rm(file, { force: true }));
}

export function ignoreMissing(error: NodeJS.ErrnoException): undefined {
  if (error.code !== "ENOENT") throw error;
}
