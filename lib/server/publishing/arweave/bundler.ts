import { z } from "zod";
import { FinalJobError } from "../../platform/jobs/job";
import type { DataItem } from "./data-item";
import { requestJson, unexpectedAnswer } from "./request";

const receiptSchema = z.object({ id: z.string() });
const statusSchema = z.object({ status: z.string() });

/** Hands a data item to a Turbo bundler. It resolves only if the bundler has taken it, now or before. */
export async function postDataItem(bundler: string, item: DataItem): Promise<void> {
  const { status, body } = await requestJson(`${bundler}/v1/tx/ethereum`, {
    headers: { "content-type": "application/octet-stream", "content-length": item.size },
    body: item.read(),
  });
  const isDuplicate = status === 202;
  if (isDuplicate || (status === 200 && receiptSchema.safeParse(body).data?.id === item.id)) return;
  if (status === 402) throw new Error("The delegate's balance at the bundler is too low. Top it up.");
  if (status === 403) throw new FinalJobError(`The bundler has blocked ${item.id}, or the delegate.`);
  throw unexpectedAnswer(bundler, status);
}

/** An item is dropped if the bundler has never had it, has lost it or has given up on it. */
export async function itemState(bundler: string, id: string): Promise<"held" | "dropped" | "unknown"> {
  const { status, body } = await requestJson(`${bundler}/v1/tx/${id}/status`);
  const answer = statusSchema.safeParse(body).data;
  if (status === 404 || answer?.status === "FAILED") return "dropped";
  return status === 200 && answer ? "held" : "unknown";
}
