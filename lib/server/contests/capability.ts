import type { Capability } from "../platform/capability";
import { db } from "../platform/db/client";

export const contests: Capability = {
  exports: {
    contests: (contester) =>
      db().contest.findMany({
        where: { contester },
        select: { proofId: true, reason: true, createdAt: true },
      }),
  },
  erase: (tx, contester) => tx.contest.deleteMany({ where: { contester } }),
};
