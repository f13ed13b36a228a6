import type { Hex } from "@/lib/core/values/hash";
import { hashAll } from "./hash-all";

export interface WorkerMessage {
  /** Hashed since the message before. */
  bytes: number;
  /** In a task's last message. */
  hashes?: (Hex | null)[];
}

const REPORT_EVERY_MS = 80;

function post(message: WorkerMessage): void {
  self.postMessage(message);
}

self.onmessage = async ({ data: blobs }: MessageEvent<Blob[]>) => {
  let bytes = 0;
  let reportedAt = 0;
  const hashes = await hashAll(blobs, (count) => {
    bytes += count;
    if (performance.now() - reportedAt < REPORT_EVERY_MS) return;
    reportedAt = performance.now();
    post({ bytes });
    bytes = 0;
  });
  post({ bytes, hashes });
};
