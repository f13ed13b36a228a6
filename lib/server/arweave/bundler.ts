import { z } from "zod";
import { FinalJobError } from "../jobs/handler";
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

/** Whether the bundler has lost or given up on an item that it once took. */
export async function isDropped(bundler: string, id: string): Promise<boolean> {
  const { status, body } = await requestJson(`${bundler}/v1/tx/${id}/status`);
  return status === 404 || statusSchema.safeParse(body).data?.status === "FAILED";
}
