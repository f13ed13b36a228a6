import { isSealstoneError } from "@/lib/core/errors";
import type { Hex } from "@/lib/core/values/hash";
import { STAMPS_PER_REQUEST } from "@/lib/core/values/limits";
import { db } from "../platform/db/client";
import type { AuditHead } from "../platform/db/generated/client";
import { withLock } from "../platform/db/lock";
import { spendQuota } from "../platform/http/quota";
import type { Job } from "../platform/jobs/job";
import { config } from "../platform/settings/config";
import { createStamps } from "../stamps/intake";
import { spendOnStamps } from "../stamps/quotas";

/** Stamps the head of every log that has grown. An urgent entry only makes it run sooner. */
export const stampLogsJob: Job = {
  name: "stamp-logs",
  concurrency: 1,
  everySeconds: () => config().AUDIT_SECONDS,
  run: () =>
    withLock("stamp-logs", async () => {
      const heads = await db().$queryRaw<
        AuditHead[]
      >`SELECT * FROM "AuditHead" WHERE seq > "stampedSeq" LIMIT ${STAMPS_PER_REQUEST}`;
      if (heads.length === 0) return;
      // Anonymous, so that erasing the account leaves the evidence. Its secret is dropped, so nobody can revoke it.
      const stamps = await createStamps({
        hashes: heads.map(({ hash }) => hash as Hex),
        unlisted: true,
        urgent: await mayHurry(heads),
      });
      const anchors = heads.map(({ account, seq }, at) => ({ account, seq, stampId: stamps[at]?.id }));
      await db().$executeRaw`
        WITH stamped AS (
          UPDATE "AuditHead" head SET "stampedSeq" = given.seq
          FROM json_to_recordset(${JSON.stringify(anchors)}::json) AS given (account text, seq int, "stampId" text)
          WHERE head.account = given.account RETURNING given.*
        )
        INSERT INTO "AuditAnchor" (account, seq, "stampId") SELECT * FROM stamped ON CONFLICT DO NOTHING`;
      return heads.length === STAMPS_PER_REQUEST ? { againInSeconds: 0 } : undefined;
    }),
};

/** An urgent batch costs gas, so it counts against the quotas for urgent stamps. Past them it waits for the timer. */
async function mayHurry(heads: AuditHead[]): Promise<boolean> {
  for (const { account } of heads.filter(({ urgentSeq, stampedSeq }) => urgentSeq > stampedSeq)) {
    try {
      await spendOnStamps(
        (quota, amount = 1, who = account) => spendQuota(quota, who, amount, new Headers()),
        { address: account as Hex },
        0,
        true,
      );
      return true;
    } catch (error) {
      if (!isSealstoneError(error, "RateLimited")) throw error;
    }
  }
  return false;
}
