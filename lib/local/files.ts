import { randomBytes } from "node:crypto";
import { existsSync } from "node:fs";
import { readFile, rename, writeFile } from "node:fs/promises";
import path from "node:path";

/** The folder of Sealstone's package.json, whether this code runs from source or from the bundle. */
export function packageRoot(from = import.meta.dirname): string {
  const isRoot = existsSync(path.join(from, "package.json")) || from === path.dirname(from);
  return isRoot ? from : packageRoot(path.dirname(from));
}

/** A crash leaves the old content or the new, never a part. */
export async function writeAtomically(file: string, content: string | Uint8Array): Promise<void> {
  await writeFile(`${file}.draft`, content, { mode: 0o600, flush: true });
  await rename(`${file}.draft`, file);
}

/** A random secret that is made once and then read back. */
export async function keptSecret(file: string): Promise<string> {
  if (!existsSync(file)) await writeAtomically(file, randomBytes(24).toString("hex"));
  return (await readFile(file, "utf8")).trim();
}
