import type { Hex } from "@/lib/core/values/hash";
import type { WorkerMessage } from "./worker";

export interface HashedFile {
  file: File;
  hash: Hex;
}

export interface HashResult {
  hashed: HashedFile[];
  /** One bad file in a folder does not cost the work on the others. */
  unreadable: File[];
}

interface HashOptions {
  /** Hears the share of all bytes that is done, from 0 to 1. */
  onProgress?: (fraction: number) => void;
  signal?: AbortSignal;
}

/** Hashes files with SHA-256 in a Worker, which is fetched on first use and ends with the job. */
export async function hashFiles(
  files: File[],
  { onProgress, signal }: HashOptions = {},
): Promise<HashResult> {
  signal?.throwIfAborted();
  const total = files.reduce((sum, file) => sum + file.size, 0);
  const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  const hashes = await new Promise<(Hex | null)[]>((resolve, reject) => {
    signal?.addEventListener("abort", () => reject(signal.reason), { once: true });
    worker.onerror = () => reject(new Error("Hashing could not start. Reload the page and try again."));
    worker.onmessage = ({ data }: MessageEvent<WorkerMessage>) =>
      "hashes" in data ? resolve(data.hashes) : onProgress?.(total === 0 ? 1 : data.bytes / total);
    worker.postMessage(files);
  }).finally(() => worker.terminate());

  const result: HashResult = { hashed: [], unreadable: [] };
  files.forEach((file, index) => {
    const hash = hashes[index];
    if (hash) result.hashed.push({ file, hash });
    else result.unreadable.push(file);
  });
  return result;
}

export function describeUnreadable(files: File[]): string {
  const others = files.length > 1 ? ` and ${files.length - 1} more` : "";
  return `“${files[0]?.name}”${others} could not be read. A file cannot be read once it has been changed, moved or locked after you chose it. Close any program that is writing to it, and choose it again.`;
}
