import { openAsBlob } from "node:fs";
import { access, constants, stat } from "node:fs/promises";
import { assertBundleSize } from "@/lib/core/bundles/bundle";
import { SealstoneError } from "@/lib/core/errors";
import { unreadableFile } from "./files";
import { readWhole } from "./readings";

/** A file on disk is not read yet, since a container can be large. A pipe can be read only whole. */
export async function openEvidence(file: string): Promise<Blob> {
  const stats = file === "-" ? undefined : await stat(file).catch(() => undefined);
  // A blob cannot be opened by a name that is not UTF-8.
  if (!stats?.isFile() || !file.isWellFormed()) return new Blob([await readWhole(file, assertBundleSize)]);
  // Node's blobs wrap around at this size.
  if (stats.size >= 2 ** 32)
    throw new SealstoneError(
      "TooLarge",
      `${file} has 4 GB or more. If it is a container, unpack it and give the file with its timestamp.`,
    );
  await access(file, constants.R_OK).catch((cause: unknown) => Promise.reject(unreadableFile(file, cause)));
  return openAsBlob(file);
}
