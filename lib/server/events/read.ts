import type { AccountEvent, EventType } from "@/lib/core/accounts/account-event";
import { isoTime } from "@/lib/core/text/format";
import { type Page, pageOf } from "@/lib/core/values/page";
import { db } from "../platform/db/client";
import type { AccountEvent as EventRow } from "../platform/db/generated/client";

export function presentEvent({ id, type, createdAt, proofId, data }: EventRow): AccountEvent {
  return {
    id: `${id}`,
    type: type as EventType,
    timestamp: isoTime(createdAt),
    data: { proofId, ...(data as object) },
  };
}

/** Oldest first. */
export async function eventsAfter(account: string, id: string, take: number): Promise<AccountEvent[]> {
  const rows = await db().accountEvent.findMany({
    where: { account, id: { gt: BigInt(id) } },
    orderBy: { id: "asc" },
    take,
  });
  return rows.map(presentEvent);
}

/** Newest first. */
export async function listEvents(
  account: string,
  { cursor, limit }: { cursor?: string; limit: number },
): Promise<Page<AccountEvent>> {
  const where = { account, id: cursor ? { lt: BigInt(cursor) } : undefined };
  return pageOf(
    (await db().accountEvent.findMany({ where, orderBy: { id: "desc" }, take: limit + 1 })).map(presentEvent),
    limit,
  );
}
