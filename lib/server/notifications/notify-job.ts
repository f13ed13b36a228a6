import { groupBy } from "@/lib/core/values/parts";
import { db } from "../platform/db/client";
import { withLock } from "../platform/db/lock";
import type { Job } from "../platform/jobs/job";
import { gatherNotices } from "./gather";
import { queueEverywhere } from "./outbox";
import { type Lane, laneOf, pace, type Waiting } from "./pace";
import { DATABASE_MADE, IS_KNOWN } from "./subscriber";
import { contentOf } from "./words";

export const notifyJob: Job = {
  name: "notify",
  concurrency: 1,
  everySeconds: () => 2,
  run: () =>
    withLock("notify", async () => {
      const more = await gatherNotices();
      await tellDue();
      return more ? { againInSeconds: 0 } : undefined;
    }),
};

async function tellDue(): Promise<void> {
  if (!(await db().notice.findFirst({ where: { dueAt: { lte: new Date() } } }))) return;
  await dropStale();
  // Revocations come in runs, which get a few seconds to end.
  const due = await db().$queryRaw<Waiting[]>`
    SELECT account, topic, key, source, about, ${IS_KNOWN} AS known FROM "Notice" n
    WHERE "dueAt" <= now() AND (topic <> 'revoked' OR account IN (
      SELECT account FROM "Notice" WHERE "dueAt" <= now() AND topic = 'revoked' GROUP BY account
      HAVING min("createdAt") < now() - interval '2 minutes' OR (max("createdAt") < now() - interval '3 seconds'
        AND NOT EXISTS (SELECT FROM "RevocationRequest" JOIN "Stamp" USING (nullifier)
          WHERE issuer = account AND "requestedAt" > now() - interval '5 seconds'))))
    ORDER BY known DESC, "eventId" LIMIT 20000`;
  for (const lane of groupBy(due, laneOf).values()) await tellLane(lane as Lane);
}

/** What a reorg has undone, what is closed or no longer wanted, and what a backup held. */
async function dropStale(): Promise<void> {
  await db().$executeRaw`
    DELETE FROM "Notice" n WHERE "dueAt" <= now() AND (
      "createdAt" < ${DATABASE_MADE}
      OR NOT EXISTS (SELECT FROM "Subscriber" WHERE account = n.account AND n.topic = ANY(topics))
      OR ("eventId" IS NOT NULL AND NOT EXISTS (SELECT FROM "AccountEvent" WHERE id = n."eventId" AND source IS NOT NULL))
      OR (topic = 'approval' AND NOT EXISTS (SELECT FROM "Approval" WHERE id = n.about AND open AND "expiresAt" > now())))`;
}

async function tellLane(lane: Lane): Promise<void> {
  const [{ account, topic }] = lane;
  const { batches, held, until } = await pace(lane);
  const among = (notices: Waiting[]): object => ({ account, key: { in: notices.map(({ key }) => key) } });
  await db().$transaction(async (tx) => {
    // An erasure or a change of address waits, or is over.
    await tx.$executeRaw`SELECT FROM "Subscriber" WHERE account = ${account} FOR SHARE`;
    await tx.notice.updateMany({ where: among(held), data: { dueAt: until } });
    await tx.notice.updateMany({ where: among(batches.flat()), data: { dueAt: null, toldAt: new Date() } });
    for (const batch of batches)
      await queueEverywhere(
        tx,
        account,
        topic,
        contentOf(
          topic,
          batch.map(({ about }) => about),
        ),
      );
  });
}
