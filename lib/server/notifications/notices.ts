import type { Topic } from "@/lib/core/notifications/notification";
import { db } from "../platform/db/client";

export interface NewNotice {
  account: string;
  key: string;
  topic: Topic;
  source: string;
  about?: string | null;
  eventId?: string;
}

/** More than these, of one source, would change no notification. */
const MAX_WAITING = 100;

/** Keeps those that are wanted and new. */
export async function addNotices(notices: NewNotice[]): Promise<void> {
  if (notices.length === 0) return;
  await db().$executeRaw`
    WITH wanted AS (
      SELECT DISTINCT ON (account, key) given.* FROM json_to_recordset(${JSON.stringify(notices)}::json)
        AS given (account text, key text, topic text, source text, about text, "eventId" bigint)
      JOIN "Subscriber" subscriber USING (account)
      WHERE topic = ANY(subscriber.topics)
        AND NOT EXISTS (SELECT FROM "Contact" WHERE owner = given.account AND address = source AND blocked)
      ORDER BY account, key, "eventId" DESC
    ), waiting AS (
      SELECT account, topic, source, count(*) FROM "Notice"
      WHERE "toldAt" IS NULL AND account IN (SELECT account FROM wanted) GROUP BY 1, 2, 3
    )
    INSERT INTO "Notice" AS earlier (account, key, topic, source, about, "eventId")
    SELECT account, key, topic, source, about, "eventId" FROM (
      SELECT *, row_number() OVER (PARTITION BY account, topic, source ORDER BY "eventId") AS place FROM wanted
    ) ranked LEFT JOIN waiting USING (account, topic, source)
    WHERE place + coalesce(count, 0) <= ${MAX_WAITING}
    ON CONFLICT (account, key) DO UPDATE SET "eventId" = excluded."eventId" WHERE earlier."toldAt" IS NULL`;
}
