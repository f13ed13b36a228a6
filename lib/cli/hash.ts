import { Faults } from "./faults";
import type { FileHash } from "./files";
import { gather, hashInputs } from "./inputs";
import { clearProgress, type CommonOptions, printJson } from "./output";
import { onDisk } from "./raw-names";

/** Like `sha256sum`, it takes every file that is named, and goes on after one that it cannot read. */
export async function hash(
  paths: string[],
  { json, marked }: CommonOptions & { marked?: boolean },
): Promise<void> {
  const faults = new Faults();
  const { inputs } = await gather(paths, {}, faults, { keeps: () => true });
  const hashes = await hashInputs(inputs, marked, faults, json ? undefined : printChecksum);
  if (json) printJson(hashes.map(({ file, hash, size }) => ({ file, hash, size })));
}

function printChecksum({ file, hash }: FileHash): void {
  const name = file.replaceAll("\\", "\\\\").replaceAll("\n", "\\n").replaceAll("\r", "\\r");
  if (process.stdout.isTTY) clearProgress();
  process.stdout.write(onDisk(`${name === file ? "" : "\\"}${hash.slice(2)}  ${name}\n`));
}
