import { bytesToHex } from "viem";
import { slicesOf } from "@/lib/core/files/blob-slices";
import { onlyReading, type Readings } from "@/lib/core/files/readings";
import { parseHash } from "@/lib/core/values/hash";
import { type DigestName, type Digests, digestsOf } from "@/lib/core/witnesses/digests";

export interface GivenFile {
  /** Bytes, a text as UTF-8, a `File` or a stream. It is read at most once, in flat memory. */
  file?: Uint8Array | string | Blob | AsyncIterable<Uint8Array>;
  /** The file's SHA-256, or a way to get it. It takes the place of `file` where the evidence needs no other hash. */
  hash?: string | Readings | (() => Promise<Readings>);
}

export function digestsOfFile(file: NonNullable<GivenFile["file"]>, names: DigestName[]): Promise<Digests> {
  if (typeof file === "string" || file instanceof Uint8Array) return digestsOf(names, [file]);
  return digestsOf(names, file instanceof Blob ? slicesOf(file) : file);
}

/** The SHA-256 hashes to judge the file by, if one was given. */
export async function readingsOfFile({ file, hash }: GivenFile): Promise<Readings | undefined> {
  if (typeof hash === "function") return hash();
  if (hash !== undefined) return typeof hash === "string" ? onlyReading(parseHash(hash)) : hash;
  const { sha256 } = file === undefined ? {} : await digestsOfFile(file, ["sha256"]);
  return sha256 && onlyReading(bytesToHex(sha256));
}
