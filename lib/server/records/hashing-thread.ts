import { Worker } from "node:worker_threads";
import type { RecordSchema } from "@/lib/core/records/schema";
import { forEachPaced } from "@/lib/core/timing/pace";
import { RECORDS_PER_REQUEST } from "@/lib/core/values/limits";
import { singleton } from "../platform/singleton";
import { type Draft, draftHasher, type Hashed } from "./hashing";
import type { HashingAnswer, HashingOrder } from "./hashing-worker";

/** An idle thread gives back its memory. */
const IDLE_MS = 60_000;

interface Thread {
  worker: Worker;
  waiting: Map<number, { resolve: (hashed: Hashed[]) => void; reject: (error: unknown) => void }>;
}

const state = singleton("record-hashing", (): { thread?: Thread; orders: number } => ({ orders: 0 }));

/** This is half of an import's work. A full request is likely to have others behind it, so a second thread takes it. */
export async function hashDrafts(schema: RecordSchema, drafts: Draft[]): Promise<Hashed[]> {
  if (drafts.length >= RECORDS_PER_REQUEST) return askThread({ id: state().orders++, schema, drafts });
  const hash = await draftHasher(schema);
  const hashed: Hashed[] = [];
  await forEachPaced(drafts.length, (at) => hashed.push(hash(drafts[at] as Draft)));
  return hashed;
}

function askThread(order: HashingOrder): Promise<Hashed[]> {
  const { worker, waiting } = (state().thread ??= startThread());
  worker.postMessage(order);
  return new Promise((resolve, reject) => waiting.set(order.id, { resolve, reject }));
}

function startThread(): Thread {
  const worker = new Worker(new URL("./hashing-worker.ts", import.meta.url));
  const waiting: Thread["waiting"] = new Map();
  const idle = setTimeout(() => waiting.size === 0 && end(), IDLE_MS).unref();
  function end(error?: unknown): void {
    state().thread = undefined;
    clearTimeout(idle);
    for (const { reject } of waiting.values()) reject(error);
    void worker.removeAllListeners("message").terminate();
  }
  worker.once("error", end).on("message", ({ id, hashed }: HashingAnswer) => {
    waiting.get(id)?.resolve(hashed);
    waiting.delete(id);
    idle.refresh();
  });
  return { worker, waiting };
}
