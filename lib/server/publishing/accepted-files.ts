import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { link, mkdir, readdir, rm, stat } from "node:fs/promises";
import path from "node:path";
import type { Hex } from "@/lib/core/hash";
import { config } from "../config";

// Uploads that matched their token's hash wait here, one for each token, until they are verified.

export function uploadsFolder(name: "accepted" | "incoming"): string {
  return path.resolve(/* turbopackIgnore: true */ config().SEALSTONE_DATA_DIR, "uploads", name);
}

const fileOf = (tokenId: string): string => path.join(uploadsFolder("accepted"), tokenId);

export async function keepAcceptedFile(tokenId: string, source: string): Promise<void> {
  await mkdir(uploadsFolder("accepted"), { recursive: true });
  // A file that is there already has matched too, and may be in use.
  await link(source, fileOf(tokenId)).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== "EEXIST") throw error;
  });
}

export async function findAcceptedFile(
  tokenId: string,
): Promise<{ file: string; ageMs: number } | undefined> {
  const file = fileOf(tokenId);
  const stats = await stat(file).catch(ignoreMissing);
  return stats && { file, ageMs: Date.now() - stats.mtimeMs };
}

export function discardAcceptedFile(tokenId: string): Promise<void> {
  return rm(fileOf(tokenId), { force: true });
}

export async function tokensWithAcceptedFile(): Promise<string[]> {
  return (await readdir(uploadsFolder("accepted")).catch(ignoreMissing)) ?? [];
}

export async function hashFile(file: string): Promise<Hex> {
  const hash = createHash("sha256");
  for await (const chunk of createReadStream(file, { highWaterMark: 1024 ** 2 })) hash.update(chunk);
  return `0x${hash.digest("hex")}`;
}

export function ignoreMissing(error: NodeJS.ErrnoException): undefined {
  if (error.code !== "ENOENT") throw error;
}
