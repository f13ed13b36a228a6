import type { Capability } from "../platform/capability";
import { db } from "../platform/db/client";
import { listKeys } from "./api-keys";

export const accounts: Capability = {
  exports: { keys: async (address) => (await listKeys(address)).items },
  async erase(tx, address) {
    await tx.rememberedAnswer.deleteMany({ where: { caller: address } });
    await tx.apiKey.deleteMany({ where: { address } });
    await tx.session.deleteMany({ where: { address } });
  },
  async forgetExpired() {
    const where = { expiresAt: { lt: new Date() } };
    await db().signInNonce.deleteMany({ where });
    await db().session.deleteMany({ where });
  },
};
