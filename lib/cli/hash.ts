import { type FileHash, hashFile } from "./files";
import { type CommonOptions, printJson, reportFailure } from "./output";

/** Like `sha256sum`, it goes on after a file that it cannot read. */
export async function hash(files: string[], { json }: CommonOptions): Promise<void> {
  const hashes: FileHash[] = [];
  for (const file of files) {
    try {
      const hashed = await hashFile(file);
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
