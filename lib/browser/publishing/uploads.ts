import { messageOf } from "@/lib/core/errors";
import type { Proof } from "@/lib/core/proofs/proof";
import { publish } from "@/lib/sdk/upload";
import { api } from "../api";
import { describeUnreadable } from "../hashing/hash-files";
import { createStore } from "../store";

export type Upload =
  | { phase: "sending"; file: File; sentBytes: number }
  /** Starting it again resumes where it stopped. */
  | { phase: "stopped"; file: File; reason: string }
  | { phase: "sent" };

const UPLOADS_AT_ONCE = 3;
/** After this the upload is tried anyway, and the server says why it refuses. */
const INDEXING_PATIENCE_MS = 30_000;
const CANCELLED = "You stopped the upload.";

/** This tab's uploads to the delegate, by proof id. */
export const uploads = createStore<ReadonlyMap<string, Upload>>(new Map());

const queue: [string, File][] = [];
let lanes = 0;
let cancellation = new AbortController();

export function startUploads(files: [proofId: string, file: File][]): void {
  const fresh = files.filter(([id]) => uploads.get().get(id)?.phase !== "sending");
  update(fresh.map(([id, file]) => [id, { phase: "sending", file, sentBytes: 0 }]));
  for (const entry of fresh) queue.push(entry);
  while (lanes < UPLOADS_AT_ONCE && queue.length > 0) void runLane();
}

export function cancelUploads(): void {
  update(queue.splice(0).map(([id, file]) => [id, { phase: "stopped", file, reason: CANCELLED }]));
  cancellation.abort(new Error(CANCELLED));
  cancellation = new AbortController();
}

/** A new window needs the file anew, whatever was sent in the last one. */
export function forgetUpload(proofId: string): void {
  uploads.set(new Map([...uploads.get()].filter(([id]) => id !== proofId)));
}

async function runLane(): Promise<void> {
  if (lanes++ === 0) addEventListener("beforeunload", askBeforeLeaving);
  for (let next = queue.shift(); next; next = queue.shift()) await send(...next, cancellation.signal);
  if (--lanes === 0) removeEventListener("beforeunload", askBeforeLeaving);
}

async function send(proofId: string, file: File, signal: AbortSignal): Promise<void> {
  const report = (upload: Upload): void => update([[proofId, upload]]);
  try {
    // The server takes a file only once it has seen the payment, and it can be a few blocks behind.
    const isPaid = ({ publication }: Proof): boolean => publication.state === "paid";
    const patience = Date.now() + INDEXING_PATIENCE_MS;
    await api.waitForProof(proofId, (proof) => isPaid(proof) || Date.now() > patience, { signal });
    await assertReadable(file);
    const onProgress = (sentBytes: number): void => report({ phase: "sending", file, sentBytes });
    await publish(api, { proofId, file, signal, onProgress });
    report({ phase: "sent" });
  } catch (error) {
    report({ phase: "stopped", file, reason: messageOf(error) });
  }
}

/** An upload of a file that has changed since it was hashed would otherwise fail like a lost connection. */
async function assertReadable(file: File): Promise<void> {
  try {
    await file.slice(0, 1).arrayBuffer();
  } catch (cause) {
    throw new Error(describeUnreadable([file]), { cause });
  }
}

function update(changes: [string, Upload][]): void {
  uploads.set(new Map([...uploads.get(), ...changes]));
}

function askBeforeLeaving(event: Event): void {
  event.preventDefault();
}
