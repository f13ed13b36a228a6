import { isSealstoneError, SealstoneError } from "@/lib/core/errors";
import { EVIDENCE_ENDINGS } from "@/lib/core/files/skipped-names";
import { subjectsOf } from "@/lib/core/folders/evidence-names";
import { formatBytes } from "@/lib/core/text/format";
import { type ZipEntry, zipEntries } from "@/lib/core/witnesses/asics/zip";
import { hashesInTimestamp, timestampFormatOf } from "@/lib/core/witnesses/recognise";

/** Room for some 100,000 names. */
const MAX_DIRECTORY_BYTES = 16 * 1024 ** 2;
const [MAX_GROWTH, ALWAYS_UNPACKED_BYTES] = [200, 256 * 1024 ** 2];

/** The files of a ZIP that holds evidence. Any other ZIP, such as a Word document, is a file like the rest. */
export async function evidenceZipEntries(file: File): Promise<ZipEntry[] | undefined> {
  if ((await timestampFormatOf(file)) !== "asics" || (await hashesInTimestamp(file))) return undefined;
  const entries = await zipEntries(file, MAX_DIRECTORY_BYTES).catch(async (error: unknown) => {
    // One of ours that a download cut short still begins with the name of a bundle.
    if ((await file.slice(0, 1_024).text()).includes(EVIDENCE_ENDINGS.bundle)) throw zipProblem(error);
    return [];
  });
  if (!entries.some(({ name }) => subjectsOf(name).length > 0)) return undefined;
  const limit = Math.max(ALWAYS_UNPACKED_BYTES, file.size * MAX_GROWTH);
  if (entries.reduce((sum, { size }) => sum + size, 0) > limit)
    throw new SealstoneError(
      "TooLarge",
      `This ZIP file unpacks to more than ${formatBytes(limit)}. If you trust it, unpack it and drop the folder.`,
    );
  return entries.filter(({ name }) => !/[/\\]$/.test(name));
}

/** The reader's own words are for timestamp containers. */
export function zipProblem(error: unknown): unknown {
  if (!isSealstoneError(error) || typeof error.cause !== "string") return error;
  return new SealstoneError("InvalidInput", `This ZIP file cannot be read: ${error.cause}.`);
}
