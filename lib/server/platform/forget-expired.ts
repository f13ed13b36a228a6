import { db } from "./db/client";

export async function forgetExpired(): Promise<void> {
  const past = { lt: new Date() };
  await db().rememberedAnswer.deleteMany({ where: { expiresAt: past } });
  await db().quotaUse.deleteMany({ where: { resetAt: past } });
  await db().offeredCall.deleteMany({ where: { offeredAt: { lt: new Date(Date.now() - 30 * 86_400_000) } } });
}
