import type { Capability } from "../platform/capability";
import { db } from "../platform/db/client";
import { doctorJob } from "./doctor-job";
import { eraseFromMailbox, readMailbox } from "./local-mailbox";
import { mailJob } from "./mail-job";
import { notifyJob } from "./notify-job";
import { outgoingOf } from "./outbox";
import { pushJob } from "./push-job";
import { getSettings } from "./settings";

const daysAgo = (days: number): { lt: Date } => ({ lt: new Date(Date.now() - days * 86_400_000) });

export const notifications: Capability = {
  jobs: [notifyJob, mailJob, pushJob, doctorJob],
  exports: {
    async notifications(account) {
      const { topics, email, browsers } = await getSettings(account);
      const notices = await db().notice.findMany({
        where: { account },
        select: { topic: true, source: true, about: true, createdAt: true, toldAt: true },
      });
      const queued = await db().outgoing.findMany({
        where: outgoingOf(account),
        select: { kind: true, content: true, browserId: true, failures: true, createdAt: true },
      });
      const approvedFor = (await db().reviewer.findMany({ where: { address: account } })).map(
        ({ owner }) => owner,
      );
      // The account need not own the address that it gave, and these links are the recipient's.
      const localMails = (await readMailbox(account))?.map((mail) => ({
        ...mail,
        text: mail.text.replace(/token=\S+/g, "token=…"),
      }));
      return { topics, email, browsers, notices, queued, approvedFor, localMails };
    },
  },
  async erase(tx, account) {
    await tx.subscriber.deleteMany({ where: { account } });
    await tx.notice.deleteMany({ where: { source: account } });
    await tx.reviewer.deleteMany({ where: { OR: [{ address: account }, { owner: account }] } });
    await tx.mailLink.deleteMany({ where: { account, purpose: { not: "refuse" } } });
    await tx.mailLink.updateMany({ where: { account }, data: { account: null } });
    await eraseFromMailbox(account);
  },
  async forgetExpired() {
    await db().mailLink.deleteMany({ where: { expiresAt: daysAgo(0), refusedAt: null } });
    // Their jobs are not in a backup.
    await db().outgoing.deleteMany({ where: { createdAt: daysAgo(7) } });
    // A warning can last, and a revocation's relays can take, for longer.
    const lasting = [{ topic: "doctor" }, { key: { startsWith: "request:" } }];
    await db().notice.deleteMany({ where: { createdAt: daysAgo(31), NOT: lasting } });
  },
};
