import { type Dirent, readdirSync, type Stats, statSync } from "node:fs";
import path from "node:path";
import { skipReason, type SkipReason } from "@/lib/core/files/skipped-names";
import type { Faults } from "./faults";
import { unreadableFile } from "./files";
import { homeFolder } from "./home";
import { nameOf, onDisk } from "./raw-names";

export interface Found {
  /** The file, or what stands for a bare hash in the output. */
  file: string;
  /** Its path below `--out`. */
  name: string;
  /** False for one that came with a folder or a list. */
  named: boolean;
}

export type Skipped = Record<SkipReason | "special", string[]>;

export function statOf(file: string): Stats | undefined {
  try {
    return statSync(onDisk(file), { throwIfNoEntry: false });
  } catch {
    // Reading it will name the cause.
    return undefined;
  }
}

/** The files below a folder, sorted. A link to a folder is not followed, since it could lead in a circle. */
export function* walk(folder: string, prefix: string, skipped: Skipped, faults: Faults): Generator<Found> {
  let entries: [string, Dirent<string | Buffer>][];
  try {
    entries = entriesOf(folder);
  } catch (cause) {
    return void faults.add(folder, unreadableFile(folder, cause));
  }
  const base = folder.endsWith(path.sep) ? folder : folder + path.sep;
  for (const [name, entry] of entries.sort(([a], [b]) => (a < b ? -1 : 1))) {
    const file = base + name;
    const reason = skipReason(entry.isDirectory() ? `${name}/` : name);
    if (reason) skipped[reason].push(file);
    else if (entry.isDirectory()) {
      if (path.resolve(file) === homeFolder()) skipped.evidence.push(file);
      else yield* walk(file, `${prefix}${name}/`, skipped, faults);
    } else if (entry.isFile() || (entry.isSymbolicLink() && statOf(file)?.isFile() !== false))
      yield { file, name: prefix + name, named: false };
    else skipped.special.push(file);
  }
}

function entriesOf(folder: string): [string, Dirent<string | Buffer>][] {
  const entries = readdirSync(onDisk(folder), { withFileTypes: true });
  if (!entries.some(({ name }) => name.includes("\uFFFD")))
    return entries.map((entry) => [entry.name, entry]);
  const raw = readdirSync(onDisk(folder), { withFileTypes: true, encoding: "buffer" });
  return raw.map((entry) => [nameOf(entry.name), entry]);
}
