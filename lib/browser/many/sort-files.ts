import { createSHA256 } from "hash-wasm";
import { type Bundle, readBundle } from "@/lib/core/bundles/bundle";
import { messageOf } from "@/lib/core/errors";
import { skipReason } from "@/lib/core/files/skipped-names";
import { INDEX_NAME, subjectsOf } from "@/lib/core/folders/evidence-names";
import { inLanes } from "@/lib/core/timing/in-lanes";
import type { Hex } from "@/lib/core/values/hash";
import { fileHashIn } from "@/lib/core/verdicts/bundle-headline";
import type { ZipEntry } from "@/lib/core/witnesses/asics/zip";
import { pathOf } from "../dropped-files";
import { evidenceIn } from "../evidence";
import { type HashedFile, hashFiles, type HashResult } from "../hashing/hash-files";
import { evidenceZipEntries, zipProblem } from "./open-zip";

export interface Given {
  path: string;
  hash?: Hex;
  problem?: string;
  /** Of a file inside a ZIP, it is held only while it is examined. */
  content?: File;
  /** Set if it is no document, unless evidence says so: a bundle can itself be certified. */
  role?: "evidence" | "zip" | "timestamp" | "litter";
}

export interface Claim {
  path: string;
  /** Of the file that it is about. */
  hash?: string;
  bundle?: Bundle;
  problem?: string;
}

export interface Job {
  signal: AbortSignal;
  onProgress: (label: string, fraction: number) => void;
}

/** No evidence is larger. */
const WHOLE_BYTES = 16 * 1024 ** 2;
const UNREADABLE = "It could not be read. It may have been changed, moved or locked since you chose it.";

/** Hashes everything that was dropped, opens ZIPs of evidence, and reads each bundle and certificate. */
export async function sortFiles(dropped: File[], job: Job): Promise<{ files: Given[]; claims: Claim[] }> {
  const { hashed, unreadable } = await hashOnce(dropped, job);
  const files: Given[] = [];
  const claims: Claim[] = [];
  let [done, total] = [0, dropped.length];

  async function add(given: Given, inZip = false): Promise<void> {
    const { role, claim } = await examine(given);
    files.push({ ...given, role, content: inZip ? undefined : given.content });
    if (claim) claims.push(claim);
    job.signal.throwIfAborted();
    job.onProgress("Looking for evidence", ++done / total);
  }

  for (const file of unreadable) await add({ path: pathOf(file), problem: UNREADABLE });
  await inLanes(hashed, 8, async ({ file, hash }) => {
    const given = { path: pathOf(file), hash, content: file };
    const entries = await evidenceZipEntries(file).catch((error: unknown) => messageOf(error));
    if (!entries) return add(given);
    files.push({ ...given, role: "zip" });
    if (typeof entries === "string") return void claims.push({ path: given.path, problem: entries });
    total += entries.length - 1;
    await inLanes(entries, 4, async (entry) => add(await unpack(entry, job.signal), true));
  });
  const byPath = (a: { path: string }, b: { path: string }): number =>
    Number(a.path > b.path) - Number(a.path < b.path);
  return { files: files.sort(byPath), claims: claims.sort(byPath) };
}

const hashesOfLarge = new WeakMap<File, Hex>();

/** Each drop checks all files again. A large one keeps its hash while it can be read: a changed file cannot. */
async function hashOnce(files: File[], { signal, onProgress }: Job): Promise<HashResult> {
  const known: HashedFile[] = [];
  const others: File[] = [];
  for (const file of files) {
    const hash = hashesOfLarge.get(file);
    const lastByte =
      hash &&
      (await file
        .slice(-1)
        .arrayBuffer()
        .catch(() => undefined));
    if (hash && lastByte?.byteLength === 1) known.push({ file, hash });
    else others.push(file);
  }
  const { hashed, unreadable } = await hashFiles(others, {
    signal,
    onProgress: (fraction) => onProgress("Hashing on this device", fraction),
  });
  for (const { file, hash } of hashed) if (file.size > WHOLE_BYTES) hashesOfLarge.set(file, hash);
  return { hashed: [...known, ...hashed], unreadable };
}

async function unpack({ name, size, read }: ZipEntry, signal: AbortSignal): Promise<Given> {
  const path = name.replaceAll("\\", "/");
  const hasher = await createSHA256();
  const pieces: Uint8Array<ArrayBuffer>[] = [];
  try {
    for await (const piece of read()) {
      signal.throwIfAborted();
      hasher.update(piece);
      if (size <= WHOLE_BYTES) pieces.push(piece.slice());
    }
  } catch (error) {
    return { path, problem: messageOf(zipProblem(error)) };
  }
  const content = size <= WHOLE_BYTES ? new File(pieces, path) : undefined;
  return { path, hash: `0x${hasher.digest("hex")}`, content };
}

async function examine({ path, content, problem }: Given): Promise<{ role?: Given["role"]; claim?: Claim }> {
  if (skipReason(path) === "litter") return { role: "litter" };
  if (path.split("/").at(-1) === INDEX_NAME) return { role: "evidence" };
  const kind = content && (await evidenceIn(content))?.kind;
  if (kind === "timestamp") return { role: "timestamp" };
  if (kind !== "bundle" && kind !== "certificate" && subjectsOf(path).length === 0) return {};
  try {
    if (!content || content.size > WHOLE_BYTES) throw new Error(problem ?? "It is too large for evidence.");
    const bundle = await readBundle(new Uint8Array(await content.arrayBuffer()));
    return { role: "evidence", claim: { path, hash: fileHashIn(bundle), bundle } };
  } catch (error) {
    return { role: "evidence", claim: { path, problem: messageOf(error) } };
  }
}
