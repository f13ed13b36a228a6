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

/** A file above this is worth a Worker of its own. */
const LARGE_BYTES = 16 * 2 ** 20;
/** More would only make a disk seek. Each holds one piece of one file. */
const MAX_WORKERS = 4;

/** Hashes files with SHA-256 in Workers, one for each core, which are fetched on first use and end with the job. */
export async function hashFiles(
  files: File[],
  { onProgress, signal }: HashOptions = {},
): Promise<HashResult> {
  signal?.throwIfAborted();
  const total = files.reduce((sum, file) => sum + file.size, 0);
  // The largest go first, so that no Worker starts a long file when the others are about to finish.
  const large = files.filter(({ size }) => size > LARGE_BYTES).sort((a, b) => b.size - a.size);
  const small = files.filter(({ size }) => size <= LARGE_BYTES);
  const tasks = [small, ...large.map((file) => [file])].filter(({ length }) => length > 0);
  const workers = Array.from(
    { length: Math.min(tasks.length, navigator.hardwareConcurrency || 1, MAX_WORKERS) },
    () => new Worker(new URL("./worker.ts", import.meta.url), { type: "module" }),
  );
  const hashes = new Map<File, Hex | null | undefined>();
  let done = 0;

  function drain(worker: Worker): Promise<void> {
    return new Promise((resolve, reject) => {
      signal?.addEventListener("abort", () => reject(signal.reason), { once: true });
      worker.onerror = () => reject(new Error("Hashing could not start. Reload the page and try again."));
      (function next(): void {
        const task = tasks.shift();
        if (!task) return resolve();
        worker.onmessage = ({ data }: MessageEvent<WorkerMessage>) => {
          done += data.bytes;
          onProgress?.(total === 0 ? 1 : done / total);
          if (!data.hashes) return;
          task.forEach((file, at) => hashes.set(file, data.hashes?.[at]));
          next();
        };
        worker.postMessage(task);
      })();
    });
  }
  await Promise.all(workers.map(drain)).finally(() => workers.forEach((worker) => worker.terminate()));

  const result: HashResult = { hashed: [], unreadable: [] };
  for (const file of files) {
    const hash = hashes.get(file);
    if (hash) result.hashed.push({ file, hash });
    else result.unreadable.push(file);
  }
  return result;
}

export function describeUnreadable(files: File[]): string {
  const others = files.length > 1 ? ` and ${files.length - 1} more` : "";
  return `“${files[0]?.name}”${others} could not be read. A file cannot be read once it has been changed, moved or locked after you chose it. Close any program that is writing to it, and choose it again.`;
}
