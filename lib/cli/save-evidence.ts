import { randomUUID } from "node:crypto";
import { createWriteStream, existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { pipeline } from "node:stream/promises";
import { SealstoneError } from "@/lib/core/errors";
import { slicesOf } from "@/lib/core/files/blob-slices";
import { EVIDENCE_ENDINGS } from "@/lib/core/files/skipped-names";
import type { Faults } from "./faults";
import { causeOf, hashFile } from "./files";
import type { Hashed, Input } from "./inputs";
import { report } from "./output";
import { onDisk } from "./raw-names";

export type Format = keyof typeof EVIDENCE_ENDINGS;

/** Evidence that replaces a file, or comes in pieces, is written under this name first, so that a kill leaves no half of it. One is saved at a time. */
const DRAFT = `.sealstone-${randomUUID()}.part`;
const madeFolders = new Set<string>();

/** Beside its file, or below `out`. That of a bare hash is named after the hash. */
export function evidencePath({ file, name, bare }: Input, out?: string, format: Format = "bundle"): string {
  return (out || bare ? path.join(out ?? ".", name) : file) + EVIDENCE_ENDINGS[format];
}

/** Leaves out a file whose evidence would take the place of another's. */
export function withOwnPlace(files: Hashed[], faults: Faults, out?: string, format?: Format): Hashed[] {
  if (!out) return files;
  const owners = new Map<string, Hashed>();
  return files.filter((file) => {
    const owner = owners.get(file.name) ?? file;
    owners.set(file.name, owner);
    if (owner.hash === file.hash) return true;
    const clash = `${owner.file} and ${file.file} would both be saved as ${evidencePath(file, out, format)}.`;
    faults.add(file.file, new SealstoneError("InvalidInput", `${clash} Name the folder that holds both.`));
    return false;
  });
}

/** Earlier evidence proves an earlier time, or an earlier version, so it is never overwritten. */
export async function saveEvidence(target: string, content: Blob | string): Promise<void> {
  const folder = path.dirname(target);
  const draft = folder + path.sep + DRAFT;
  try {
    if (!madeFolders.has(folder)) mkdirSync(onDisk(folder), { recursive: true });
    madeFolders.add(folder);
    if (typeof content === "string" && createAtOnce(target, content)) return;
    if (typeof content === "string") writeFileSync(onDisk(draft), content);
    else await pipeline(slicesOf(content), createWriteStream(onDisk(draft)));
    const earlier = existsSync(onDisk(target)) ? await hashFile(target) : undefined;
    if (earlier?.size && earlier.hash !== (await hashFile(draft)).hash) keep(target);
    renameSync(onDisk(draft), onDisk(target));
  } catch (cause) {
    if (existsSync(onDisk(draft))) rmSync(onDisk(draft));
    throw new SealstoneError(
      "InvalidInput",
      `${target} cannot be written: ${causeOf(cause)}. Get it with: sealstone fetch --out FOLDER`,
      { cause },
    );
  }
}

/** False if the file exists. A draft would double the work, and at worst a kill leaves an empty file, which is replaced. */
function createAtOnce(target: string, text: string): boolean {
  try {
    writeFileSync(onDisk(target), text, { encoding: "utf8", flag: "wx" });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOSPC") rmSync(onDisk(target), { force: true });
    return false;
  }
}

function keep(target: string): void {
  let number = 1;
  const kept = (): string => target.replace(/\w+$/, `${number}.$&`);
  while (existsSync(onDisk(kept()))) number++;
  renameSync(onDisk(target), onDisk(kept()));
  report(`The earlier ${target.endsWith(".json") ? "bundle" : "file"} is now ${kept()}`);
}
