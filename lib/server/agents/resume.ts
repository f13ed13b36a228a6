import type { Hex } from "@/lib/core/values/hash";
import { atomically, db } from "../platform/db/client";
import { receiptOf, type StoredIntent } from "./intent-store";

/** An approval that came at the last moment can still be used. */
const GRACE_MS = 600_000;

/**
 * What became of the same intent when it was asked before, under the same grant. An answer serves once, so an
 * approval lets one call through, however many processes ask. Its receipt is for this asking.
 */
export async function resumed(
  keyId: string,
  intentHash: Hex,
  kept: StoredIntent["kept"],
  now: Date,
): Promise<StoredIntent | undefined> {
  const approvals = await db().approval.findMany({
    where: { keyId, intentHash, usedAt: null, expiresAt: { gt: new Date(now.getTime() - GRACE_MS) } },
    select: { id: true, expiresAt: true, intent: { select: { document: true } } },
    orderBy: { open: "asc" },
    take: 100,
  });
  for (const { id, expiresAt, intent } of approvals) {
    const earlier: StoredIntent = JSON.parse(intent.document);
    const { resumable, grantHash, audience } = earlier.kept;
    if (!resumable || grantHash !== kept.grantHash || audience !== kept.audience) continue;
    if (expiresAt <= now && earlier.decision !== "ALLOW") continue;
    if (earlier.decision === "APPROVAL_REQUIRED") return earlier;
    const { count } = await atomically((tx) =>
      tx.approval.updateMany({ where: { id, usedAt: null }, data: { usedAt: now } }),
    );
    if (count > 0) return { ...earlier, receipt: await receiptOf({ ...earlier, kept }, now) };
  }
  return undefined;
}
