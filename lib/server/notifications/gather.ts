import type { EventType } from "@/lib/core/accounts/account-event";
import type { Topic } from "@/lib/core/notifications/notification";
import { readIntent } from "../agents/intent-store";
import { isSealstoneError } from "@/lib/core/errors";
import { moveBookmark, readBookmark } from "../platform/db/bookmark";
import { db } from "../platform/db/client";
import { addNotices, type NewNotice } from "./notices";
import { DATABASE_MADE } from "./subscriber";

const BOOKMARK = "notifications";
const EVENTS_PER_READ = 1_000;

const TOPIC_OF: Partial<Record<EventType, Topic>> = {
  "approval.requested": "approval",
  "message.received": "message",
  "message.requested": "message",
  "window.closing": "window",
  "proof.revoked": "revoked",
  "proof.contested": "contested",
  "proof.disputed": "disputed",
};

interface Row {
  id: bigint;
  account: string;
  type: EventType;
  proofId: string;
  data: { intentId?: string; from?: string; hash?: string };
  source: string;
  tokenIssuer: string | null;
  /** The link of an unlisted stamp or of a record is all that it takes to see it. */
  isPublic: boolean;
  /** When the site was asked to revoke it. */
  requestedAt: Date | null;
  isNews: boolean;
}

/** Turns new events into notices, so that no request does any work for a notification. True if more are left. */
export async function gatherNotices(): Promise<boolean> {
  const head = (await db().accountEvent.aggregate({ _max: { id: true } }))._max.id ?? 0n;
  const after = await readBookmark(BOOKMARK, 0n);
  if (after >= head) return false;
  const rows = (await db().subscriber.findFirst()) ? await eventsBetween(after, head) : [];
  const notices: NewNotice[] = [];
  for (const row of rows.filter(({ isNews }) => isNews))
    notices.push(...(row.type === "approval.requested" ? await approvalNotices(row) : [noticeOf(row)]));
  await addNotices(notices);
  const last = rows[EVENTS_PER_READ - 1];
  await moveBookmark(BOOKMARK, last?.id ?? head);
  return last !== undefined;
}

/**
 * A restore or a rebuild can append an event long after its cause, so that is dated by the chain.
 * The relays of a large revocation take days, and only the first to be told is news.
 */
function eventsBetween(after: bigint, head: bigint): Promise<Row[]> {
  return db().$queryRaw<Row[]>`
    SELECT e.id, e.account, e.type, e."proofId", e.data, e.source, token.issuer AS "tokenIssuer", request."requestedAt",
      token.id IS NOT NULL OR (stamp.unlisted IS FALSE AND stamp.id LIKE 'st%') AS "isPublic",
      cause.at + interval '1 second' >= ${DATABASE_MADE}
        AND (e."blockNumber" IS NULL OR cause.at + interval '1 minute' >= e.since)
        AND (request."requestedAt" IS NULL OR NOT EXISTS (
          SELECT FROM "Notice" WHERE account = e.account AND topic = 'revoked' AND key LIKE 'request:%'
            AND "toldAt" >= request."requestedAt")) AS "isNews"
    FROM (
      SELECT e.*, subscriber."createdAt" AS since FROM "AccountEvent" e LEFT JOIN "Subscriber" subscriber USING (account)
      WHERE id > ${after} AND id <= ${head} AND source IS NOT NULL AND type = ANY(${Object.keys(TOPIC_OF)})
        AND (subscriber.account IS NOT NULL OR type = 'approval.requested')
      ORDER BY id LIMIT ${EVENTS_PER_READ}
    ) e
    LEFT JOIN "Token" token ON token.id = CASE WHEN e."proofId" ~ '^[0-9]+$' THEN e."proofId"::bigint END
    LEFT JOIN "Stamp" stamp ON stamp.id = e."proofId"
    LEFT JOIN "RevocationRequest" request ON request.nullifier = stamp.nullifier AND e.type = 'proof.revoked'
    CROSS JOIN LATERAL (SELECT least(
      e."createdAt",
      (SELECT time FROM "ChainEvent" WHERE "blockNumber" = e."blockNumber" LIMIT 1),
      CASE WHEN e.type = 'window.closing' THEN greatest(
        token.deadline - interval '2 days', (SELECT max("openedAt") FROM "Window" WHERE "tokenId" = token.id)) END
    ) AS at) cause
    ORDER BY e.id`;
}

/** Reviewers get no event of their own: anyone can name them, and could then fill their logs and webhooks. */
async function approvalNotices({ id, account: owner, data: { intentId = "" } }: Row): Promise<NewNotice[]> {
  const intent = await readIntent(intentId).catch((error: unknown) => {
    if (!isSealstoneError(error, "NotFound")) throw error;
  });
  if (intent?.decision !== "APPROVAL_REQUIRED") return [];
  const reviewers = intent.approval?.requirements.flatMap((it) => it.reviewers) ?? [];
  const subscribers = await db().subscriber.findMany({ where: { account: { in: [owner, ...reviewers] } } });
  const notice = {
    key: intentId,
    topic: "approval",
    source: owner,
    about: intentId,
    eventId: `${id}`,
  } as const;
  return subscribers.map(({ account }) => ({ account, ...notice }));
}

function noticeOf(row: Row): NewNotice {
  const { id, account, type, proofId, data, tokenIssuer, requestedAt } = row;
  const topic = TOPIC_OF[type] as Topic;
  const notice = { account, topic, eventId: `${id}`, key: row.source, about: row.isPublic ? proofId : null };
  // What a reorg undoes comes back under another source, so these go by their proof.
  const key = `${topic}:${proofId}:${data.hash}`;
  switch (topic) {
    case "message":
      return { ...notice, source: data.from ?? "" };
    case "contested":
      return { ...notice, source: proofId };
    case "disputed":
      return { ...notice, key, source: "" };
    case "revoked":
      return requestedAt
        ? { ...notice, key: `request:${requestedAt.getTime()}`, about: null, source: account }
        : { ...notice, key, source: tokenIssuer ?? account };
    default:
      return { ...notice, source: tokenIssuer ?? account };
  }
}
