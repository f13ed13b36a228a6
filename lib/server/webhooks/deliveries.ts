import type { Attempt, Delivery } from "@/lib/core/accounts/webhook";
import { SealstoneError } from "@/lib/core/errors";
import { isoTime } from "@/lib/core/text/format";
import { type Page, pageOf } from "@/lib/core/values/page";
import { deliveryQueue } from "../events/append";
import { atomically, db } from "../platform/db/client";
import type { Delivery as DeliveryRow } from "../platform/db/generated/client";
import type { Quota } from "../platform/http/quota";
import { enqueue } from "../platform/jobs/queue";
import { ownWebhook } from "./webhooks";

export const manualDeliveries: Quota = { name: "tests and replays", limit: 600, seconds: 3_600 };

/** Newest first. */
export async function listDeliveries(
  address: string,
  webhookId: string,
  { cursor, limit }: { cursor?: string; limit: number },
): Promise<Page<Delivery>> {
  await ownWebhook(address, webhookId);
  const where = { webhookId, id: cursor ? { lt: BigInt(cursor) } : undefined };
  return pageOf(
    (await db().delivery.findMany({ where, orderBy: { id: "desc" }, take: limit + 1 })).map(present),
    limit,
  );
}

export async function sendTest(address: string, webhookId: string): Promise<Delivery> {
  await ownWebhook(address, webhookId);
  return queue({ webhookId, eventId: null, type: "webhook.test" });
}

export async function replay(address: string, webhookId: string, deliveryId: string): Promise<Delivery> {
  await ownWebhook(address, webhookId);
  const earlier = await db().delivery.findFirst({ where: { webhookId, id: BigInt(deliveryId) } });
  if (!earlier) throw new SealstoneError("NotFound", "This webhook has no delivery with that id.");
  return queue({ webhookId, eventId: earlier.eventId, type: earlier.type });
}

function queue(data: Pick<DeliveryRow, "webhookId" | "eventId" | "type">): Promise<Delivery> {
  return atomically(async (tx) => {
    const row = await tx.delivery.create({ data });
    await enqueue(deliveryQueue, [{}], { tx });
    return present(row);
  });
}

function present({ id, eventId, type, delivered, createdAt, dueAt, attempts }: DeliveryRow): Delivery {
  return {
    id: `${id}`,
    eventId: eventId?.toString() ?? null,
    type,
    state: delivered ? "delivered" : dueAt ? "pending" : "failed",
    createdAt: isoTime(createdAt),
    nextAttemptAt: dueAt && isoTime(dueAt),
    attempts: attempts as Attempt[],
  };
}
