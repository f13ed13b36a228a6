import { randomUUID } from "node:crypto";
import type { Content, Topic } from "@/lib/core/notifications/notification";
import { db, type Transaction } from "../platform/db/client";
import type { Outgoing } from "../platform/db/generated/client";
import type { Again } from "../platform/jobs/job";
import { enqueue } from "../platform/jobs/queue";
import { smtpServer } from "../platform/mail";
import { isAdmin } from "./subscriber";

export const mailQueue = { name: "mail" };
export const pushQueue = { name: "push" };

export type Kind = Topic | "test" | "confirmation";

/** The pauses between attempts, which add up to about a day. */
const BACKOFF_SECONDS = [5, 30, 120, 600, 1_800, 3_600, 7_200, 21_600, 43_200];

/** To the account's confirmed address and each of its browsers. Gives their number. */
export async function queueEverywhere(
  tx: Transaction,
  account: string,
  kind: Kind,
  content: Content,
): Promise<number> {
  const emails = smtpServer()
    ? await tx.$queryRaw<{ emailId: string }[]>`
        SELECT id AS "emailId" FROM "EmailAddress" WHERE account = ${account} AND "confirmedAt" IS NOT NULL FOR KEY SHARE`
    : [];
  const browsers = await tx.$queryRaw<{ browserId: string }[]>`
    SELECT id AS "browserId" FROM "PushBrowser" WHERE account = ${account} FOR KEY SHARE`;
  for (const to of [...emails, ...browsers]) await queue(tx, to, kind, content);
  return emails.length + browsers.length;
}

export async function queue(
  tx: Transaction,
  to: { emailId: string } | { browserId: string },
  kind: Kind,
  content: Content,
): Promise<void> {
  const id = randomUUID();
  await tx.outgoing.create({ data: { id, ...to, kind, content } });
  await enqueue<{ id: string }>("emailId" in to ? mailQueue : pushQueue, [{ id }], { tx });
}

export async function mayStillGo({ kind }: Outgoing, account: string): Promise<boolean> {
  return kind !== "doctor" || isAdmin(account);
}

export async function finish({ id }: Outgoing): Promise<void> {
  await db().outgoing.deleteMany({ where: { id } });
}

/** After a failure that may pass. Undefined once it is given up. */
export async function tryLater(outgoing: Outgoing, atLeastSeconds = 0): Promise<Again | void> {
  const pause = BACKOFF_SECONDS[outgoing.failures];
  if (pause === undefined) return finish(outgoing);
  await db().outgoing.updateMany({ where: { id: outgoing.id }, data: { failures: { increment: 1 } } });
  return { againInSeconds: Math.max(pause, Math.min(atLeastSeconds, 43_200)) };
}

export function outgoingOf(account: string): object {
  return { OR: [{ email: { account } }, { browser: { account } }] };
}
