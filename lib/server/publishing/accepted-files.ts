import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import type { Hex } from "@/lib/core/hash";
import { ignoreMissing } from "./staging/scratch";
import { staging } from "./staging/staging";

export async function findAcceptedFile(
  tokenId: string,
): Promise<{ file: string; ageMs: number } | undefined> {
  const file = await staging().accepted.localFile(tokenId);
  if (!file) return undefined;
  const stats = await stat(file).catch(ignoreMissing);
  return stats && { file, ageMs: Date.now() - stats.mtimeMs };
}

export function discardAcceptedFile(tokenId: string): Promise<void> {
  return staging().accepted.discard(tokenId);
}

export async function hashFile(file: string): Promise<Hex> {
  const hash = createHash("sha256");
  for await (const chunk of createReadStream(file, { highWaterMark: 1024 ** 2 })) hash.update(chunk);
  return `0x${hash.digest("hex")}`;
}
