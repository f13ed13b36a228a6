import { parentPort } from "node:worker_threads";
import type { RecordSchema } from "@/lib/core/records/schema";
import { type Draft, draftHasher, type Hashed } from "./hashing";

export interface HashingOrder {
  id: number;
  schema: RecordSchema;
  drafts: Draft[];
}

export interface HashingAnswer {
  id: number;
  hashed: Hashed[];
}

parentPort?.on("message", async ({ id, schema, drafts }: HashingOrder) => {
  parentPort?.postMessage({ id, hashed: drafts.map(await draftHasher(schema)) } satisfies HashingAnswer);
});
