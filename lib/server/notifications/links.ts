import { SealstoneError } from "@/lib/core/errors";
import { db } from "../platform/db/client";
import type { EmailAddress, MailLink, MailLinkPurpose } from "../platform/db/generated/client";
import { randomSecret, secretHash } from "../platform/secrets";
import { forgiveConfirmation } from "./confirmation-limits";

const LIFE_DAYS: Record<MailLinkPurpose, number> = { confirm: 1, leave: 365, refuse: 365 };

export async function newLink(
  purpose: MailLinkPurpose,
  { id, account, mailbox }: EmailAddress,
): Promise<string> {
  const token = randomSecret();
  const expiresAt = new Date(Date.now() + LIFE_DAYS[purpose] * 86_400_000);
  await db().mailLink.create({
    data: { tokenHash: secretHash(token), purpose, account, emailId: id, mailbox, expiresAt },
  });
  return token;
}

async function findLink(token: string): Promise<MailLink | undefined> {
  const link = await db().mailLink.findUnique({ where: { tokenHash: secretHash(token.trim()) } });
  return link && (link.refusedAt || link.expiresAt > new Date()) ? link : undefined;
}

export async function hasRefused(mailbox: string): Promise<boolean> {
  return (await db().mailLink.findFirst({ where: { mailbox, refusedAt: { not: null } } })) !== null;
}

/** The address that a token would confirm. It changes nothing, since scanners open links. */
export async function addressToConfirm(token: string): Promise<EmailAddress | null> {
  const link = await findLink(token);
  return link?.purpose === "confirm" ? db().emailAddress.findUnique({ where: { id: link.emailId } }) : null;
}

export async function confirmEmail(token: string): Promise<void> {
  const email = await addressToConfirm(token);
  if (!email)
    throw new SealstoneError(
      "NotFound",
      "This link has expired, or its address was removed. Add the address again.",
    );
  const { count } = await db().emailAddress.updateMany({
    where: { id: email.id, confirmedAt: null },
    data: { confirmedAt: new Date() },
  });
  if (count > 0) await forgiveConfirmation(email.mailbox);
}

export async function unsubscribeLink(token: string): Promise<MailLink | undefined> {
  const link = await findLink(token);
  return link?.purpose === "confirm" ? undefined : link;
}

async function requireUnsubscribeLink(token: string): Promise<MailLink> {
  const link = await unsubscribeLink(token);
  if (link) return link;
  throw new SealstoneError(
    "NotFound",
    "This link has expired, or is incomplete. Use the one in the newest mail.",
  );
}

/** Addresses that the person has confirmed for other accounts stay, or a stranger could trick them out of those. */
export async function unsubscribe(token: string): Promise<void> {
  const { tokenHash, purpose, account, mailbox } = await requireUnsubscribeLink(token);
  await db().$transaction(async (tx) => {
    if (account) await tx.emailAddress.deleteMany({ where: { account, mailbox } });
    if (purpose === "refuse")
      await tx.mailLink.updateMany({ where: { tokenHash }, data: { refusedAt: new Date() } });
  });
}

/** Only the link that refused takes that back. */
export async function allowMailAgain(token: string): Promise<void> {
  const { tokenHash } = await requireUnsubscribeLink(token);
  await db().mailLink.updateMany({ where: { tokenHash }, data: { refusedAt: null } });
}
