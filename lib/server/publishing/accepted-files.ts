import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import type { Hex } from "@/lib/core/values/hash";
import { ignoreMissing } from "../platform/files/scratch";
import { staging } from "./staging/staging";

/**
 * Whose file it is. The hash tells when a reorg has put another token behind the number.
 * Files that were stored under the number alone have none.
 */
export interface FileOwner {
  tokenId: string;
  hash?: Hex;
}

const nameOf = ({ tokenId, hash }: FileOwner): string => (hash ? `${tokenId}-${hash}` : tokenId);

export function keepAcceptedFile(owner: FileOwner, source: string): Promise<void> {
  return staging().accepted.keep(nameOf(owner), source);
}

export async function findAcceptedFile(
  owner: FileOwner,
): Promise<{ file: string; ageMs: number } | undefined> {
  const file = await staging().accepted.localFile(nameOf(owner));
  if (!file) return undefined;
  const stats = await stat(file).catch(ignoreMissing);
  return stats && { file, ageMs: Date.now() - stats.mtimeMs };
}

export function discardAcceptedFile(owner: FileOwner): Promise<void> {
  return staging().accepted.discard(nameOf(owner));
}

export async function ownersOfAcceptedFiles(): Promise<FileOwner[]> {
  return (await staging().accepted.names()).map((name) => {
    const [tokenId = "", hash] = name.split("-");
    return { tokenId, hash: hash as Hex | undefined };
  });
}

export async function hashFile(file: string): Promise<Hex> {
  const hash = createHash("sha256");
  for await (const chunk of createReadStream(file, { highWaterMark: 1024 ** 2 })) hash.update(chunk);
  return `0x${hash.digest("hex")}`;
}
