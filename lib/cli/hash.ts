import type { FileHash } from "./files";
import { type CommonOptions, printJson, reportFailure } from "./output";
import { hashContent } from "./readings";

/** Like `sha256sum`, it goes on after a file that it cannot read. */
export async function hash(
  files: string[],
  { json, marked }: CommonOptions & { marked?: boolean },
): Promise<void> {
  const hashes: FileHash[] = [];
  for (const file of files) {
    try {
      const hashed = await hashContent(file, marked);
      if (json) hashes.push(hashed);
      else console.log(checksumLine(hashed));
    } catch (error) {
      reportFailure(error);
    }
  }
  if (json) printJson(hashes);
}

function checksumLine({ file, hash }: FileHash): string {
  const name = file.replaceAll("\\", "\\\\").replaceAll("\n", "\\n").replaceAll("\r", "\\r");
  return `${name === file ? "" : "\\"}${hash.slice(2)}  ${name}`;
}
