import type { Hex } from "@/lib/core/values/hash";
import { hashBlob, WHOLE_FILE_LIMIT } from "./hash-blob";

const SMALL_FILES_IN_FLIGHT = 8;

/** The hashes in the blobs' order, with null for each blob that could not be read. */
export async function hashAll(blobs: Blob[], onBytes: (count: number) => void): Promise<(Hex | null)[]> {
  const hashes = new Array<Hex | null>(blobs.length);
  const all = [...blobs.entries()];

  async function drain(queue: Iterable<[number, Blob]>): Promise<void> {
    for (const [index, blob] of queue) hashes[index] = await hashBlob(blob, onBytes).catch(() => null);
  }

  // Small files mostly wait for the disk, so several lanes share one iterator. Large ones keep a core busy.
  const small = all.filter(([, blob]) => blob.size <= WHOLE_FILE_LIMIT).values();
  await Promise.all(Array.from({ length: SMALL_FILES_IN_FLIGHT }, () => drain(small)));
  await drain(all.filter(([, blob]) => blob.size > WHOLE_FILE_LIMIT));
  return hashes;
}
