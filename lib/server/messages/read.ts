import { SealstoneError } from "@/lib/core/errors";
import type { Delivery, Message, Thread } from "@/lib/core/messages/message";
import { isoTime } from "@/lib/core/text/format";
import type { Hex } from "@/lib/core/values/hash";
import { type Page, pageOf } from "@/lib/core/values/page";
import { db } from "../platform/db/client";
import type { MessageDelivery, Prisma } from "../platform/db/generated/client";
import { presentDevice } from "./devices";

const include = { senderDevice: true, deliveries: { orderBy: { address: "asc" } } } as const;

export type MessageRow = Prisma.MessageGetPayload<{ include: typeof include }>;

const receivedBy = (address: string): Prisma.MessageWhereInput => ({
  deliveries: { some: { address, cursor: { not: null } } },
});

/** Another's message is answered like one that does not exist. */
export async function findMessage(address: string, id: string): Promise<MessageRow> {
  const row = await db().message.findFirst({
    where: { id, OR: [{ sender: address }, receivedBy(address)] },
    include,
  });
  if (!row) throw new SealstoneError("NotFound", "You have no message with that id.");
  return row;
}

export async function getMessage(address: string, id: string): Promise<Message> {
  return presentMessage(await findMessage(address, id), address);
}

interface IncomingQuery {
  after: string;
  limit: number;
  replyTo?: string;
  intentId?: string;
}

/** Oldest first. */
export async function listIncoming(
  address: Hex,
  { after, limit, replyTo, intentId }: IncomingQuery,
): Promise<Page<Message>> {
  const rows = await db().messageDelivery.findMany({
    where: { address, cursor: { gt: BigInt(after) }, message: { replyTo, intentId } },
    orderBy: { cursor: "asc" },
    take: limit + 1,
    include: { message: { include } },
  });
  const items = rows.slice(0, limit).map(({ message }) => presentMessage(message, address));
  return { items, nextCursor: rows.length > limit ? (items.at(-1)?.cursor ?? null) : null };
}

/** Newest first. Without a thread, all that the address has sent or received. */
export async function listMessages(
  address: Hex,
  threadId: string | undefined,
  { cursor, limit }: { cursor?: string; limit: number },
): Promise<Page<Message>> {
  const rows = await db().message.findMany({
    where: { threadId, OR: [{ sender: address, sentAt: { not: null } }, receivedBy(address)] },
    orderBy: [{ createdAt: "desc" }, { id: "desc" }],
    ...(cursor && { cursor: { id: cursor }, skip: 1 }),
    take: limit + 1,
    include,
  });
  return pageOf(
    rows.map((row) => presentMessage(row, address)),
    limit,
  );
}

/** The one with the latest message first. */
export async function listThreads(
  address: Hex,
  { cursor = "", limit }: { cursor?: string; limit: number },
): Promise<Page<Thread>> {
  const rows = await db().$queryRaw<(Omit<Thread, "lastAt"> & { lastAt: Date })[]>`
    WITH mine AS (
      SELECT id, "threadId", "sentAt", false AS unread FROM "Message" WHERE sender = ${address} AND "sentAt" IS NOT NULL
      UNION ALL
      SELECT id, "threadId", "sentAt", "readAt" IS NULL AND "expiresAt" > now() FROM "MessageDelivery" JOIN "Message" ON id = "messageId"
      WHERE address = ${address} AND cursor IS NOT NULL
    ), threads AS (
      SELECT "threadId" AS id, count(DISTINCT id)::int AS messages, count(*) FILTER (WHERE unread)::int AS unread, max("sentAt") AS "lastAt",
        (array_agg(id ORDER BY "sentAt" DESC))[1] AS latest
      FROM mine GROUP BY "threadId"
    )
    SELECT id, messages, unread, "lastAt",
      array_remove(ARRAY(SELECT sender FROM "Message" m WHERE m.id = latest UNION SELECT address FROM "MessageDelivery" WHERE "messageId" = latest), ${address}) AS others
    FROM threads WHERE ${cursor} = '' OR ("lastAt", id) < (SELECT "lastAt", id FROM threads WHERE id = ${cursor})
    ORDER BY "lastAt" DESC, id DESC LIMIT ${limit + 1}`;
  return pageOf(
    rows.map((row) => ({ ...row, lastAt: isoTime(row.lastAt) })),
    limit,
  );
}

export const isExpired = ({ expiresAt, stored }: MessageRow): boolean => !stored || expiresAt <= new Date();

function presentMessage(row: MessageRow, viewer: string): Message {
  const { id, threadId, replyTo, fileBytes, sentAt, deliveries } = row;
  const expired = isExpired(row);
  return {
    ...{
      id,
      threadId,
      replyTo,
      fileBytes,
      expired,
      from: row.sender as Hex,
      contentHash: row.contentHash as Hex,
    },
    to: deliveries.map(({ address }) => address as Hex),
    senderDevice: presentDevice(row.senderDevice),
    sentAt: sentAt && isoTime(sentAt),
    expiresAt: isoTime(row.expiresAt),
    deliveries: deliveries
      .filter(({ address }) => viewer === row.sender || viewer === address)
      .map((it) => presentDelivery(it, expired)),
    cursor: deliveries.find(({ address }) => address === viewer)?.cursor?.toString() ?? null,
  };
}

function presentDelivery(
  { address, hasDevices, deliveredAt, readAt, signature, stampId }: MessageDelivery,
  expired: boolean,
): Delivery {
  let state: Delivery["state"] = expired ? "expired" : "queued";
  if (deliveredAt) state = "delivered";
  if (readAt) state = "read";
  if (!hasDevices) state = "no-devices";
  return {
    address: address as Hex,
    state,
    acknowledgement: signature && stampId ? { signature: signature as Hex, stampId } : null,
  };
}
