import { existsSync, openAsBlob, rmSync } from "node:fs";
import { access, constants, type FileHandle, open, rename, stat } from "node:fs/promises";
import { pipeline } from "node:stream/promises";
import { SealstoneError } from "@/lib/core/errors";
import { warningsOf } from "@/lib/core/handouts/tally";
import { formatBytes, plural } from "@/lib/core/text/format";
import { handoutZip } from "@/lib/sdk/handouts";
import { causeOf, unreadableFile } from "./files";
import { type CommonOptions, exitStatus, printJson, printLines, progressLine, report } from "./output";
import { readWhole } from "./readings";
import { connect } from "./site";

/** Node's blobs wrap around at 4 GiB, and a pipe is held in memory. */
const MAX_BYTES = { file: 2 ** 32 - 1, pipe: 256 * 1024 ** 2 };

export async function writeCertificates(
  sheetPath: string,
  options: CommonOptions & { out: string },
): Promise<void> {
  const { out } = options;
  const [site, sheet] = [connect(options).options, await openSheet(sheetPath)];
  // A slip could name the sheet itself, which is the only copy of the secrets.
  if (existsSync(out))
    throw new SealstoneError("InvalidInput", `${out} exists already. Give --out a new name.`);

  // Under its own name a ZIP is always whole.
  const partial = `${out}.${process.pid}.part`;
  const file = await create(partial, out);
  const discard = (): void => rmSync(partial, { force: true });
  function stop(signal: NodeJS.Signals): void {
    discard();
    process.kill(process.pid, signal);
  }
  process.once("SIGINT", stop).once("SIGTERM", stop);
  const progress = progressLine("Making certificates");
  try {
    const { zip, tally } = handoutZip(site, sheet, { onProgress: progress.update });
    await pipeline(zip, file.createWriteStream());
    await rename(partial, out);
    warningsOf(tally).forEach(report);
    if (options.json) printJson({ out, ...tally });
    else
      printLines([
        `Wrote ${plural(tally.certificates, "certificate")} to ${out}. Each holds all of its record's values.`,
      ]);
    if (tally.skipped > 0) process.exitCode = exitStatus.no;
  } finally {
    process.off("SIGINT", stop).off("SIGTERM", stop);
    progress.end();
    discard();
  }
}

function create(partial: string, out: string): Promise<FileHandle> {
  return open(partial, "wx", 0o600).catch((cause: unknown) => {
    throw new SealstoneError("InvalidInput", `${out} cannot be written: ${causeOf(cause)}.`, { cause });
  });
}

async function openSheet(path: string): Promise<Blob> {
  const stats = path === "-" ? undefined : await stat(path).catch(() => undefined);
  if (!stats?.isFile())
    return new Blob([await readWhole(path, (bytes) => assertSize(bytes, MAX_BYTES.pipe))]);
  assertSize(stats.size, MAX_BYTES.file);
  await access(path, constants.R_OK).catch((cause: unknown) => Promise.reject(unreadableFile(path, cause)));
  return openAsBlob(path);
}

function assertSize(bytes: number, most: number): void {
  if (bytes > most)
    throw new SealstoneError("TooLarge", `The sheet has more than ${formatBytes(most)}. Split it.`);
}
