import { SealstoneError } from "@/lib/core/errors";
import type { Debt, Overview } from "@/lib/core/site/admin";
import { isoTime } from "@/lib/core/text/format";
import { atomically, db, pool } from "../platform/db/client";
import type { Publication } from "./publication";

/** The fees of windows that were lost through the service's fault, and not yet paid back. The oldest first. */
export async function unpaidDebts(limit: number): Promise<Overview["debts"]> {
  const { rows } = await pool().query<
    Omit<Debt, "paidAt"> & { paidAt: Date; total: number; totalWei: string }
  >(
    `SELECT review.id, token.id::text AS "proofId", fee.payer, token.owner AS holder, fee.wei::text, fee."paidAt", cause,
       count(*) OVER ()::int AS total, (sum(fee.wei) OVER ())::text AS "totalWei"
     FROM "WindowReview" review JOIN "Token" token ON (token.id, token.hash) = (review."tokenId", review.hash)
       JOIN "Window" paid ON (paid."tokenId", paid.deadline) = (token.id, review.deadline)
       CROSS JOIN LATERAL (
         SELECT * FROM "Fee" WHERE "tokenId" = token.id AND kind = 'verification'
         ORDER BY position OFFSET paid.position LIMIT 1) fee
     WHERE owed AND "repaidAt" IS NULL AND paid.verified IS NOT TRUE AND fee.wei > 0
     ORDER BY fee."paidAt", token.id LIMIT $1`,
    [limit],
  );
  const items = rows.map(({ id, proofId, payer, holder, wei, paidAt, cause }) => ({
    ...{ id, proofId, payer, holder, wei, cause },
    paidAt: isoTime(paidAt),
  }));
  return { total: rows[0]?.total ?? 0, totalWei: rows[0]?.totalWei ?? "0", items };
}

export async function markRepaid(id: string, admin: string): Promise<void> {
  const { count } = await atomically((tx) =>
    tx.windowReview.updateMany({
      where: { id, owed: true, repaidAt: null },
      data: { repaidAt: new Date(), repaidBy: admin },
    }),
  );
  if (count === 0)
    throw new SealstoneError("NotFound", "No such fee is owed. It may be marked as repaid already.");
}

/** Whether a fee of this token is owed back, or was repaid after `since`. */
export async function hasDebt({ tokenId, hash }: Publication, since: Date): Promise<boolean> {
  const recent = [{ repaidAt: null }, { repaidAt: { gt: since } }];
  return (
    (await db().windowReview.count({ where: { tokenId: BigInt(tokenId), hash, owed: true, OR: recent } })) > 0
  );
}
