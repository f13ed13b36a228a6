import type { Tally } from "@/lib/core/handouts/tally";
import { pause } from "@/lib/core/timing/pause";
import { handoutZip } from "@/lib/sdk/handouts";
import { api } from "../api";

/** A browser keeps the whole ZIP until it is saved. */
const MAX_ROWS = 10_000;
const CHUNKS_IN_A_PART = 400;
const BUSY_MS = 100;

export async function handoutFile(
  sheet: File,
  signal: AbortSignal,
  showProgress: (share: number) => void,
): Promise<{ file: File; tally: Tally }> {
  let restedAt = Date.now();
  // Without a rest the page could neither draw nor take a click on Cancel. A hidden tab's timers are slow.
  async function onProgress(share: number): Promise<void> {
    if (Date.now() - restedAt < BUSY_MS || document.hidden) return;
    showProgress(share);
    await pause(0, signal);
    restedAt = Date.now();
  }
  const { zip, tally } = handoutZip(api.options, sheet, { signal, onProgress, maxRows: MAX_ROWS });

  // Blobs lie outside the heap, and a browser may move them to disk.
  const [parts, chunks] = [[] as Blob[], [] as BlobPart[]];
  for await (const chunk of zip)
    if (chunks.push(chunk) === CHUNKS_IN_A_PART) parts.push(new Blob(chunks.splice(0)));
  return { file: new File([...parts, ...chunks], "certificates.zip", { type: "application/zip" }), tally };
}
