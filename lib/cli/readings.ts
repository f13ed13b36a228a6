import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { assertMarkedSize, markedText } from "@/lib/core/files/marked-text";
import { onlyReading, type Readings, readingsOf, SMALL_TEXT_BYTES } from "@/lib/core/files/readings";
import type { Hex } from "@/lib/core/values/hash";
import { type FileHash, hashFile, unreadableFile } from "./files";
import { onDisk } from "./raw-names";

const sha256 = (bytes: Uint8Array): Hex => `0x${createHash("sha256").update(bytes).digest("hex")}`;

/** Reads a file, or standard input, for as long as `assertSize` does not throw. */
export async function readWhole(
  file: string,
  assertSize: (bytes: number) => void,
): Promise<Buffer<ArrayBuffer>> {
  const chunks: Buffer[] = [];
  let size = 0;
  const stream = file === "-" ? process.stdin : createReadStream(onDisk(file));
  try {
    for await (const chunk of stream as AsyncIterable<Buffer>) {
      assertSize((size += chunk.length));
      chunks.push(chunk);
    }
  } catch (cause) {
    throw (cause as NodeJS.ErrnoException).syscall ? unreadableFile(file, cause) : cause;
  }
  return Buffer.concat(chunks);
}

/** The hash to certify: that of the whole file, or of its marked text. */
export async function hashContent(file: string, marked = false): Promise<FileHash> {
  if (!marked) return hashFile(file);
  const { bytes } = markedText(file, await readWhole(file, (size) => assertMarkedSize(file, size)));
  return { file, hash: sha256(bytes), size: bytes.length };
}

/** The hashes to verify a file by. */
export async function fileReadings(file: string, marked = false): Promise<Readings> {
  const stats = await stat(onDisk(file)).catch(() => undefined);
  const isSmall = file !== "-" && stats?.isFile() && stats.size <= SMALL_TEXT_BYTES;
  if (!marked && !isSmall) return onlyReading((await hashFile(file)).hash);
  return readingsOf(
    { name: file, bytes: await readWhole(file, (size) => assertMarkedSize(file, size)), marked },
    sha256,
  );
}
