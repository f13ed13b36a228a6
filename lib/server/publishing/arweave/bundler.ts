import { z } from "zod";
import { FinalJobError } from "../../platform/jobs/job";
import { describeError } from "../../platform/log";
import type { DataItem } from "./data-item";
import { requestJson, unexpectedAnswer } from "./request";

export const receiptSchema = z
  .object({ id: z.string(), deadlineHeight: z.number().optional().catch(undefined) })
  .catchall(z.json());
const statusSchema = z.object({ status: z.string() });

export type Receipt = z.infer<typeof receiptSchema>;

/** With neither, the bundler may or may not have taken the item, and charged for it. */
export interface PostOutcome {
  receipt?: Receipt;
  refusal?: Error;
}

const NEVER_CONNECTED = ["ECONNREFUSED", "ENOTFOUND", "EAI_AGAIN"];

/** Hands a data item to a Turbo bundler, which charges each time that it takes it. */
export async function postDataItem(bundler: string, item: DataItem): Promise<PostOutcome> {
  try {
    const { status, body } = await requestJson(`${bundler}/v1/tx/ethereum`, {
      headers: { "content-type": "application/octet-stream", "content-length": item.size },
      body: item.read(),
    });
    const receipt = receiptSchema.safeParse(body).data;
    return status === 200 && receipt?.id === item.id
      ? { receipt }
      : { refusal: refusalOf(bundler, status, item) };
  } catch (error) {
    if (!NEVER_CONNECTED.includes((error as NodeJS.ErrnoException).code ?? "")) return {};
    return { refusal: new Error(`${new URL(bundler).host} cannot be reached. ${describeError(error)}`) };
  }
}

/** 202 says that another upload of the item is under way. A proxy's 502 or 504 hides the bundler's answer. */
function refusalOf(bundler: string, status: number, { id }: DataItem): Error | undefined {
  if (status === 402) return new Error("The delegate's balance at the bundler is too low. Top it up.");
  if (status === 403) return new FinalJobError(`The bundler has blocked ${id}, or the delegate.`);
  if (status === 400 || status === 413)
    return new FinalJobError(`The bundler refuses ${id} as invalid or too large, with status ${status}.`);
  return (status >= 300 && status < 500) || status === 503 ? unexpectedAnswer(bundler, status) : undefined;
}

/** `missing` is no proof of a loss: the status route learns of a new item through a queue. */
export type ItemState = "held" | "final" | "failed" | "missing" | "unknown";

export async function itemState(bundler: string, id: string): Promise<ItemState> {
  const answer = await requestJson(`${bundler}/v1/tx/${id}/status`).catch(() => undefined);
  if (answer?.status === 404) return "missing";
  const status = answer?.status === 200 ? statusSchema.safeParse(answer.body).data?.status : undefined;
  if (status === undefined) return "unknown";
  return status === "FAILED" ? "failed" : status === "FINALIZED" ? "final" : "held";
}
