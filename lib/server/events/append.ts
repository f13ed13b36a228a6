import type { EventType } from "@/lib/core/accounts/account-event";
import type { Transaction } from "../platform/db/client";
import { Prisma } from "../platform/db/generated/client";
import { enqueue } from "../platform/jobs/queue";

export const EVENTS_CHANNEL = "account_events";
/** Woken when there are deliveries to make. */
export const deliveryQueue = { name: "webhooks" };

export interface NewEvent {
  accounts: (string | null)[];
  type: EventType;
  proofId: string;
  data: Record<string, unknown>;
  /** Names what happened. An event with the same source is never appended again. */
  source: string;
  blockNumber?: number;
}

export async function appendEvents(tx: Transaction, events: NewEvent[]): Promise<void> {
  const rows = events.flatMap(({ accounts, ...event }) =>
    [...new Set(accounts)].filter((account) => account !== null).map((account) => ({ account, ...event })),
  );
  if (rows.length === 0) return;
  await appendSelected(
    tx,
    Prisma.sql`SELECT * FROM json_to_recordset(${JSON.stringify(rows)}::json)
      AS given (account text, type text, "proofId" text, data jsonb, source text, "blockNumber" int)`,
  );
}

/**
 * Appends the rows of a query with the columns (account, type, proofId, data, source, blockNumber), queues
 * their webhooks and wakes their streams, all with the transaction that caused them.
 */
export async function appendSelected(tx: Transaction, selection: Prisma.Sql): Promise<void> {
  // Held until the commit. Otherwise a reader could pass an id whose row commits later, and never see it.
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${EVENTS_CHANNEL}, 0))`;
  const [counts] = await tx.$queryRaw<{ deliveries: number }[]>`
    WITH appended AS (
      INSERT INTO "AccountEvent" (account, type, "proofId", data, source, "blockNumber")
      SELECT * FROM (${selection}) AS given (account, type, "proofId", data, source, "blockNumber")
      WHERE NOT EXISTS (SELECT FROM "AccountEvent" told WHERE told.source = given.source OFFSET 0)
      RETURNING id, account, type
    ), queued AS (
      INSERT INTO "Delivery" ("webhookId", "eventId", type)
      SELECT hook.id, appended.id, appended.type FROM appended JOIN "Webhook" hook ON hook.address = appended.account
      WHERE hook."disabledAt" IS NULL AND (cardinality(hook.types) = 0 OR appended.type = ANY(hook.types))
      ORDER BY appended.id
      FOR KEY SHARE OF hook
      RETURNING 1
    )
    SELECT (SELECT count(*)::int FROM queued) AS deliveries,
      (SELECT count(pg_notify(${EVENTS_CHANNEL}, account))::int FROM (SELECT DISTINCT account FROM appended) woken) AS woken`;
  if (counts?.deliveries) await enqueue(deliveryQueue, [{}], { tx });
}
