import { createReadStream, existsSync } from "node:fs";
import { mkdir, readdir, rm, stat, writeFile } from "node:fs/promises";
import path from "node:path";
import type { Entry } from "./backup-file";

/**
 * What a backup takes from the data folder, after the database. While a server runs, work moves from each
 * of these to the next, so in this order none refers to something that a later one lacks.
 */
const KEPT = [
  "encryption-secret",
  "uploads/sealed",
  "uploads/accepted",
  "contracts.json",
  "chain.json.gz",
  "arweave",
];

const PIECE_BYTES = 1024 ** 2;

export async function* dumpFiles(dataDir: string): AsyncGenerator<Entry> {
  for (const name of KEPT) yield* dumpPath(dataDir, name);
}

async function* dumpPath(dataDir: string, name: string): AsyncGenerator<Entry> {
  const source = path.join(dataDir, name);
  try {
    if ((await stat(source)).isDirectory()) {
      for (const child of await readdir(source)) yield* dumpPath(dataDir, `${name}/${child}`);
      return;
    }
    let offset = 0;
    for await (const piece of createReadStream(source, {
      highWaterMark: PIECE_BYTES,
    }) as AsyncIterable<Buffer>) {
      yield { kind: "file", path: name, offset, base64: piece.toString("base64") };
      offset += piece.length;
    }
    if (offset === 0) yield { kind: "file", path: name, offset, base64: "" };
  } catch (error) {
    // A running server removes a file once it is done with it.
    if ((error as NodeJS.ErrnoException).code !== "ENOENT") throw error;
  }
}

export function checkFileEntry(entry: Entry): void {
  if (entry.kind !== "file") return;
  const isKept = KEPT.some((name) => `${entry.path}/`.startsWith(`${name}/`));
  if (!isKept || entry.path.split(/[/\\]/).includes(".."))
    throw new Error("it names a file that no backup holds");
}

/** An embedded chain exists nowhere else, so a restore must never write over one. */
export function holdsChain(dataDir: string): boolean {
  return existsSync(path.join(dataDir, "chain.json.gz"));
}

/** Returns the paths that it has written. */
export async function loadFiles(dataDir: string, entries: AsyncIterable<Entry>): Promise<string[]> {
  const written = new Set<string>();
  for await (const entry of entries) {
    if (entry.kind === "lack" && entry.cutPath && written.delete(entry.cutPath))
      await rm(path.join(dataDir, entry.cutPath));
    if (entry.kind !== "file") continue;
    const target = path.join(dataDir, entry.path);
    await mkdir(path.dirname(target), { recursive: true });
    const flag = entry.offset === 0 ? "w" : "a";
    await writeFile(target, entry.base64, { encoding: "base64", flag, mode: 0o600, flush: true });
    written.add(entry.path);
  }
  return [...written];
}
