import type { Attempt } from "@/lib/core/accounts/webhook";
import { isoTime } from "@/lib/core/text/format";
import { deliveryQueue } from "../events/append";
import { presentEvent } from "../events/read";
import { db } from "../platform/db/client";
import type { Delivery, Webhook } from "../platform/db/generated/client";
import type { Job } from "../platform/jobs/job";
import { describeError } from "../platform/log";
import { postWebhook } from "./post";
import { siteRules } from "./target";

/** The pauses between attempts, which add up to about three days. */
const BACKOFF_SECONDS = [5, 60, 300, 1_800, 7_200, 18_000, 36_000, 50_400, 72_000, 86_400];
const OLD_SECRET_MS = 86_400_000;
const SWEEP_SECONDS = 5;

export const deliverWebhooksJob: Job = {
  ...deliveryQueue,
  everySeconds: () => SWEEP_SECONDS,
  async run() {
    const due = await claimDue();
    await Promise.all(due.map(deliver));
    return due.length > 0 ? { againInSeconds: 0 } : undefined;
  },
};

/** A few of each webhook, so that one with a backlog holds up no other. A crash frees them after a minute. */
function claimDue(): Promise<Delivery[]> {
  return db().$queryRaw<Delivery[]>`
    UPDATE "Delivery" SET "dueAt" = now() + interval '1 minute' WHERE id IN (
      SELECT due.id FROM "Webhook" hook, LATERAL (
        SELECT id, "dueAt" FROM "Delivery" WHERE "webhookId" = hook.id AND "dueAt" <= now()
        ORDER BY "dueAt" LIMIT 10 FOR UPDATE SKIP LOCKED
      ) due ORDER BY due."dueAt" LIMIT 200
    ) RETURNING *`;
}

async function deliver(delivery: Delivery): Promise<void> {
  const { id, webhookId, eventId, type, createdAt } = delivery;
  const hook = await db().webhook.findUnique({ where: { id: webhookId } });
  if (!hook) return;
  const event = eventId === null ? null : await db().accountEvent.findUnique({ where: { id: eventId } });
  const body = JSON.stringify(
    event ? presentEvent(event) : { type, timestamp: isoTime(createdAt), data: {} },
  );
  // A retry or a replay keeps the event's id, so that the receiver can tell a repeat.
  const message = { id: event ? `evt_${event.id}` : `test_${id}`, body, secrets: secretsOf(hook) };
  const outcome = await postWebhook(hook.url, message, siteRules()).then(
    (status) => ({ status, error: null }),
    (error: unknown) => ({ status: null, error: describeError(error) || "The connection failed." }),
  );

  const attempts = [...(delivery.attempts as Attempt[]), { at: isoTime(new Date()), ...outcome }];
  const delivered = outcome.status !== null && outcome.status >= 200 && outcome.status < 300;
  // 410 is how a receiver says that it wants no more.
  const pause = delivered || outcome.status === 410 ? undefined : BACKOFF_SECONDS[attempts.length - 1];
  const dueAt = pause === undefined ? null : new Date(Date.now() + pause * (800 + Math.random() * 400));
  await db().delivery.updateMany({ where: { id }, data: { attempts, delivered, dueAt } });
}

function secretsOf({ secret, previousSecret, rotatedAt }: Webhook): string[] {
  const overlapping = previousSecret && rotatedAt && Date.now() - rotatedAt.getTime() < OLD_SECRET_MS;
  return overlapping ? [secret, previousSecret] : [secret];
}
