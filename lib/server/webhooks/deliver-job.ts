import type { Attempt } from "@/lib/core/accounts/webhook";
import { isoTime } from "@/lib/core/text/format";
import { deliveryQueue } from "../events/append";
import { presentEvent } from "../events/read";
import { db, type Transaction } from "../platform/db/client";
import type { Delivery, Webhook } from "../platform/db/generated/client";
import type { Job } from "../platform/jobs/job";
import { describeError } from "../platform/log";
import { type Answer, postWebhook } from "./post";
import { siteRules } from "./target";

/** The pauses between attempts, which add up to about three days. */
const BACKOFF_SECONDS = [5, 60, 300, 1_800, 7_200, 18_000, 36_000, 50_400, 72_000, 86_400];
const OLD_SECRET_MS = 86_400_000;
const SWEEP_SECONDS = 5;
const GONE = 410;
const OVERLOADED = [429, 502, 504];
const OVERLOAD_PAUSE_SECONDS = 5;
const MAX_PAUSE_SECONDS = 3 * 86_400;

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
      ) due WHERE hook."pausedUntil" IS NULL OR hook."pausedUntil" <= now()
      ORDER BY due."dueAt" LIMIT 200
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
  const { answer, error } = await postWebhook(hook.url, message, siteRules()).then(
    (answer) => ({ answer, error: null }),
    (error: unknown) => ({ answer: null, error: describeError(error) || "The connection failed." }),
  );

  const status = answer?.status ?? null;
  const attempts = [...(delivery.attempts as Attempt[]), { at: isoTime(new Date()), status, error }];
  const delivered = status !== null && status >= 200 && status < 300;
  const pause = delivered ? undefined : BACKOFF_SECONDS[attempts.length - 1];
  const dueAt = pause === undefined ? null : new Date(Date.now() + pause * (800 + Math.random() * 400));
  await db().$transaction(async (tx) => {
    // Deliveries that end at once take turns, so that each sees what the others did to the webhook.
    await tx.$executeRaw`SELECT FROM "Webhook" WHERE id = ${webhookId} FOR NO KEY UPDATE`;
    await tx.delivery.updateMany({ where: { id }, data: { attempts, delivered, dueAt } });
    if (delivered) {
      // What is made after the 410 is a test or a replay.
      const where = { id: webhookId, disabledAt: { lt: createdAt } };
      await tx.webhook.updateMany({ where, data: { disabledAt: null } });
    } else await heed(tx, webhookId, answer);
  });
}

/** A receiver's 410, or its plea to slow down, holds for all that is due to it. */
async function heed(tx: Transaction, webhookId: string, answer: Answer | null): Promise<void> {
  const overloaded = answer && OVERLOADED.includes(answer.status);
  const seconds = answer?.retryAfter ?? (overloaded ? OVERLOAD_PAUSE_SECONDS : undefined);
  if (answer?.status === GONE) {
    await tx.$executeRaw`UPDATE "Webhook" SET "disabledAt" = now() WHERE id = ${webhookId}`;
  } else if (seconds) {
    const until = new Date(Date.now() + Math.min(seconds, MAX_PAUSE_SECONDS) * 1000);
    await tx.$executeRaw`UPDATE "Webhook" SET "pausedUntil" = greatest("pausedUntil", ${until}) WHERE id = ${webhookId}`;
  }
  await tx.$executeRaw`
    UPDATE "Delivery" due SET "dueAt" = CASE WHEN hook."disabledAt" >= due."createdAt" THEN NULL ELSE hook."pausedUntil" END
    FROM "Webhook" hook WHERE hook.id = ${webhookId} AND due."webhookId" = hook.id AND due."dueAt" IS NOT NULL
      AND (hook."disabledAt" >= due."createdAt" OR hook."pausedUntil" > due."dueAt")`;
}

function secretsOf({ secret, previousSecret, rotatedAt }: Webhook): string[] {
  const overlapping = previousSecret && rotatedAt && Date.now() - rotatedAt.getTime() < OLD_SECRET_MS;
  return overlapping ? [secret, previousSecret] : [secret];
}
