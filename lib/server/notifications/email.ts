import { SealstoneError } from "@/lib/core/errors";
import { commonSpelling } from "@/lib/core/notifications/email";
import { atomically, db } from "../platform/db/client";
import { smtpServer } from "../platform/mail";
import { bindToSecret } from "../platform/secret-check";
import { keyedHash } from "../platform/server-key";
import { queue } from "./outbox";
import { subscribe } from "./subscriber";
import { CONFIRMATION } from "./words";

/** Replaces the account's address, or asks again to confirm the same one. */
export async function setEmail(
  account: string,
  address: string,
  spendQuota: () => Promise<void>,
): Promise<void> {
  if (!smtpServer())
    throw new SealstoneError("Conflict", "This site sends no mail: its operator has set no SMTP_URL.");
  if (await db().emailAddress.findFirst({ where: { account, address, confirmedAt: { not: null } } })) return;
  await bindToSecret();
  await spendQuota();
  const mailbox = keyedHash("mailbox", commonSpelling(address));
  await atomically(async (tx) => {
    await subscribe(tx, account);
    await tx.emailAddress.deleteMany({ where: { account, address: { not: address } } });
    const { id } = await tx.emailAddress.upsert({
      where: { account },
      create: { account, address, mailbox },
      update: { problem: null },
    });
    await queue(tx, { emailId: id }, "confirmation", CONFIRMATION);
  });
}

export async function removeEmail(account: string): Promise<void> {
  await db().emailAddress.deleteMany({ where: { account } });
}
