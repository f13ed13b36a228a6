import { createHash, hash } from "node:crypto";
import { closeSync, openSync, readSync, statSync } from "node:fs";
import { open } from "node:fs/promises";
import { messageOf, SealstoneError } from "@/lib/core/errors";
import type { Hex } from "@/lib/core/values/hash";
import { progressLine } from "./output";
import { onDisk } from "./raw-names";

export interface FileHash {
  file: string;
  hash: Hex;
  size: number;
}

const CHUNK_BYTES = 1024 * 1024;

const causes: Record<string, string> = {
  ENOENT: "there is no such file",
  ENOTDIR: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  ENAMETOOLONG: "its name is too long",
  ELOOP: "its links lead in a circle",
};

export function causeOf(error: unknown): string {
  return causes[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error).replace(/\.$/, "");
}

export function unreadableFile(file: string, cause: unknown): SealstoneError {
  return new SealstoneError("InvalidInput", `${file} cannot be read: ${causeOf(cause)}.`, { cause });
}

const smallFile = Buffer.allocUnsafe(CHUNK_BYTES);

/** Most files are small, and a round through the thread pool takes longer than reading one. Good until the next call. */
function readIfSmall(file: string): Buffer | undefined {
  try {
    const stats = statSync(onDisk(file));
    if (!stats.isFile() || stats.size >= CHUNK_BYTES) return undefined;
    const handle = openSync(onDisk(file), "r");
    try {
      let size = 0;
      for (let read = 1; read > 0; size += read)
        read = readSync(handle, smallFile, size, CHUNK_BYTES - size, null);
      return size < CHUNK_BYTES ? smallFile.subarray(0, size) : undefined;
    } finally {
      closeSync(handle);
    }
  } catch (cause) {
    throw unreadableFile(file, cause);
  }
}

/** The SHA-256 of a file's bytes, in flat memory. `-` is standard input. */
export async function hashFile(file: string): Promise<FileHash> {
  const small = file === "-" ? undefined : readIfSmall(file);
  if (small) return { file, hash: `0x${hash("sha256", small)}`, size: small.length };
  const sha256 = createHash("sha256");
  let size = 0;
  for await (const chunk of chunksOf(file)) {
    sha256.update(chunk);
    size += chunk.length;
  }
  return { file, hash: `0x${sha256.digest("hex")}`, size };
}

/** Each chunk is good only until the next is asked for. Nothing is opened before the first. */
export async function* chunksOf(file: string): AsyncGenerator<Buffer> {
  try {
    yield* file === "-" ? (process.stdin as AsyncIterable<Buffer>) : readChunks(file);
  } catch (cause) {
    throw unreadableFile(file, cause);
  }
}

/** Two buffers take turns, so that the disk fills one while the caller works on the other. */
async function* readChunks(file: string): AsyncGenerator<Buffer> {
  const handle = await open(onDisk(file));
  const progress = progressLine(`Hashing ${file}`);
  try {
    const { size } = await handle.stat();
    let spare: Buffer = Buffer.allocUnsafe(CHUNK_BYTES);
    let { buffer, bytesRead } = await handle.read<Buffer>(
      Buffer.allocUnsafe(CHUNK_BYTES),
      0,
      CHUNK_BYTES,
      null,
    );
    for (let done = 0; bytesRead > 0;) {
      const next = handle.read(spare, 0, CHUNK_BYTES, null);
      yield buffer.subarray(0, bytesRead);
      if (size > 0) progress.update((done += bytesRead) / size);
      spare = buffer;
      ({ buffer, bytesRead } = await next);
    }
  } finally {
    progress.end();
    await handle.close();
  }
}
