import type { Content } from "@/lib/core/notifications/notification";
import { db } from "../platform/db/client";
import type { EmailAddress, Outgoing } from "../platform/db/generated/client";
import type { Job } from "../platform/jobs/job";
import { log } from "../platform/log";
import { type Mail, MailError, sendMail, smtpServer } from "../platform/mail";
import { config } from "../platform/settings/config";
import { mayAskToConfirm } from "./confirmation-limits";
import { hasRefused, newLink } from "./links";
import { finish, mailQueue, mayStillGo, tryLater } from "./outbox";

export const mailJob: Job<{ id: string }> = {
  ...mailQueue,
  concurrency: 5,
  enabled: () => smtpServer() !== undefined,
  async run({ id }) {
    const outgoing = await db().outgoing.findUnique({ where: { id }, include: { email: true } });
    if (!outgoing?.email) return;
    const { email } = outgoing;
    if (!(await isWelcome(outgoing, email))) return finish(outgoing);
    const note = (problem: string | null): Promise<unknown> =>
      db().emailAddress.updateMany({ where: { id: email.id }, data: { problem } });
    try {
      await sendMail(await compose(outgoing, email));
    } catch (error) {
      if (!(error instanceof MailError)) throw error;
      log().warn({ mail: id, error: error.message, permanent: error.permanent }, "a mail was not sent");
      await note(
        error.permanent
          ? `${error.message} Check the address.`
          : "The last mail could not be sent. Each is tried for a day.",
      );
      return error.permanent ? finish(outgoing) : tryLater(outgoing);
    }
    await finish(outgoing);
    await note(null);
  },
};

/** Decided here and not in the request, so that whoever gave the address learns nothing about it. */
async function isWelcome(
  outgoing: Outgoing,
  { account, mailbox, confirmedAt }: EmailAddress,
): Promise<boolean> {
  if (outgoing.kind !== "confirmation") return mayStillGo(outgoing, account);
  if (confirmedAt || (await hasRefused(mailbox))) return false;
  return outgoing.failures > 0 || mayAskToConfirm(mailbox);
}

/** Tokens are made as the mail goes out, so that none is ever stored. */
async function compose({ id, kind, content }: Outgoing, email: EmailAddress): Promise<Mail> {
  const { title, body, path } = content as Content;
  const site = config().PUBLIC_URL;
  const asks = kind === "confirmation";
  const link = site + path + (asks ? `?token=${await newLink("confirm", email)}` : "");
  const unsubscribe = `/mail/unsubscribe?token=${await newLink(asks ? "refuse" : "leave", email)}`;
  const footer = [
    `Sent by Sealstone at ${new URL(site).host}, for the account ${email.account}.`,
    asks ? "To never be asked again, unsubscribe:" : "To get no more of these, unsubscribe:",
    site + unsubscribe,
  ];
  return {
    id,
    to: email.address,
    subject: title,
    text: [`${title}.`, body, link, footer.join("\n")].join("\n\n"),
    unsubscribeUrl: `${site}/api/v1${unsubscribe}`,
  };
}
