import { roleIds } from "@/lib/chain/roles";
import { SealstoneError } from "@/lib/core/errors";
import { type NotificationSettings, type Topic, TOPICS } from "@/lib/core/notifications/notification";
import { isoTime } from "@/lib/core/text/format";
import { atomically, db } from "../platform/db/client";
import { enqueue } from "../platform/jobs/queue";
import { smtpServer } from "../platform/mail";
import { secretHash } from "../platform/secrets";
import { config } from "../platform/settings/config";
import { doctorJob } from "./doctor-job";
import { outgoingOf, queueEverywhere } from "./outbox";
import { vapidKeys } from "./push-job";
import { COMMON_TOPICS, IS_KNOWN, isAdmin, subscribe } from "./subscriber";
import { TEST } from "./words";

export async function getSettings(account: string): Promise<NotificationSettings> {
  const subscriber = await db().subscriber.findUnique({
    where: { account },
    include: { email: true, browsers: { orderBy: { createdAt: "asc" } } },
  });
  const { topics = COMMON_TOPICS, email, browsers = [] } = subscriber ?? {};
  const admin = await db().roleMember.findFirst({ where: { role: roleIds.admin, account } });
  const offered: Topic[] = admin ? TOPICS : COMMON_TOPICS;
  return {
    topics: offered.filter((topic) => (topics as string[]).includes(topic)),
    offered,
    mail: smtpServer() ? (config().MAILBOX_URL ? "local" : "smtp") : "none",
    email: email
      ? { address: email.address, confirmed: email.confirmedAt !== null, problem: email.problem }
      : null,
    pushKey: config().ENCRYPTION_SECRET ? vapidKeys().publicKey : null,
    browsers: browsers.map(({ id, endpoint, createdAt, problem }) => ({
      id,
      service: new URL(endpoint).hostname,
      endpointHash: secretHash(endpoint),
      createdAt: isoTime(createdAt),
      problem,
    })),
    waiting: await waitingApprovals(account),
  };
}

/** Where a summary leads. Every owner gets a line before any gets a second, so a flood hides nobody. */
async function waitingApprovals(account: string): Promise<NotificationSettings["waiting"]> {
  const rows = await db().$queryRaw<{ id: string; owner: string; known: boolean; expiresAt: Date }[]>`
    SELECT id, owner, known, "expiresAt" FROM (
      SELECT id, source AS owner, ${IS_KNOWN} AS known, "expiresAt",
        row_number() OVER (PARTITION BY source ORDER BY "eventId" DESC) AS place
      FROM "Notice" n JOIN "Approval" ON id = about
      WHERE account = ${account} AND topic = 'approval' AND open AND "expiresAt" > now()
    ) ranked WHERE place <= CASE WHEN known THEN 25 ELSE 5 END ORDER BY known DESC, place, "expiresAt" LIMIT 100`;
  return rows.map((row) => ({ ...row, expiresAt: isoTime(row.expiresAt) }));
}

export async function chooseTopics(account: string, chosen: Topic[]): Promise<void> {
  const topics = TOPICS.filter((topic) => chosen.includes(topic));
  if (topics.includes("doctor") && !(await isAdmin(account)))
    throw new SealstoneError("Forbidden", "Only an admin can get the doctor's warnings.");
  await atomically(async (tx) => {
    await subscribe(tx, account);
    await tx.subscriber.update({ where: { account }, data: { topics } });
    const kind = { in: TOPICS.filter((topic) => !topics.includes(topic)) };
    await tx.outgoing.deleteMany({ where: { ...outgoingOf(account), kind } });
    if (topics.includes("doctor")) await enqueue(doctorJob, [{}], { tx });
  });
}

export async function sendTest(account: string): Promise<void> {
  if ((await atomically((tx) => queueEverywhere(tx, account, "test", TEST))) === 0)
    throw new SealstoneError("Conflict", "Confirm an email address or turn on a browser first.");
}
