import { db } from "../db/client";
import type { JobHandler } from "../jobs/handler";

export const forgetExpiredJob: JobHandler<unknown> = {
  everySeconds: () => 3_600,
  async run() {
    const past = { lt: new Date() };
    await db().signInNonce.deleteMany({ where: { expiresAt: past } });
    await db().session.deleteMany({ where: { expiresAt: past } });
    await db().rememberedAnswer.deleteMany({ where: { expiresAt: past } });
    const overAMonthAgo = { lt: new Date(Date.now() - 30 * 86_400_000) };
    await db().delivery.deleteMany({ where: { createdAt: overAMonthAgo } });
    await db().offeredCall.deleteMany({ where: { offeredAt: overAMonthAgo } });
    await db().quotaUse.deleteMany({ where: { resetAt: past } });
  },
};
