import { db } from "../platform/db/client";
import type { Job } from "../platform/jobs/job";
import { sealedStore } from "./sealed-store";

const AT_ONCE = 500;
const UNFINISHED_LIFE_MS = 86_400_000;

/** Removes the ciphertext of messages that expired, or whose file never came whole. */
export const sweepMessagesJob: Job = {
  name: "sweep-messages",
  concurrency: 1,
  everySeconds: () => 600,
  async run() {
    const abandoned = { sentAt: null, createdAt: { lt: new Date(Date.now() - UNFINISHED_LIFE_MS) } };
    const due = await db().message.findMany({
      where: { stored: true, OR: [{ expiresAt: { lte: new Date() } }, abandoned] },
      take: AT_ONCE,
    });
    for (const { id, sentAt } of due) {
      await sealedStore().discard(id);
      await (sentAt
        ? db().message.updateMany({ where: { id }, data: { stored: false } })
        : db().message.deleteMany({ where: { id } }));
    }
    return due.length === AT_ONCE ? { againInSeconds: 0 } : undefined;
  },
};
