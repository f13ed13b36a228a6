import type { DecidedIntent, Ruling } from "@/lib/core/agents/intent";
import { SealstoneError } from "@/lib/core/errors";
import type { Hex } from "@/lib/core/values/hash";
import type { LogWriter } from "../audit/log";
import { signReceipt } from "../audit/signing-keys";
import { db } from "../platform/db/client";
import { Prisma } from "../platform/db/generated/client";

/** An intent as it is stored: what its key sees, and what later decisions about it need. */
export interface StoredIntent extends DecidedIntent {
  kept: { audience: string; nonce?: string; grantHash: Hex | null; contested?: boolean; resumable?: boolean };
}

export function presentIntent(stored: StoredIntent): DecidedIntent {
  return { ...stored, kept: undefined } as DecidedIntent;
}

/** `mayRead` says whose it must be. Another's is answered like one that does not exist. */
export async function readIntent(
  id: string,
  mayRead: (intent: StoredIntent) => boolean = () => true,
): Promise<StoredIntent> {
  const row = await db().intent.findUnique({ where: { id } });
  const intent: StoredIntent | undefined = row ? JSON.parse(row.document) : undefined;
  if (!intent || !mayRead(intent)) throw new SealstoneError("NotFound", "There is no such intent.");
  return intent;
}

export function updateIntent(log: LogWriter, intent: StoredIntent): StoredIntent {
  log.write(Prisma.sql`UPDATE "Intent" SET document = ${JSON.stringify(intent)} WHERE id = ${intent.id}`);
  if (intent.approval && intent.decision !== "APPROVAL_REQUIRED")
    log.write(Prisma.sql`UPDATE "Approval" SET open = false WHERE id = ${intent.id}`);
  return intent;
}

export function receiptOf(
  {
    id,
    account,
    keyId,
    intentHash,
    kept,
    decision,
    reason,
  }: Omit<StoredIntent, keyof Ruling> & Pick<Ruling, "decision" | "reason">,
  now: Date,
): Promise<string> {
  const claims = {
    aud: kept.audience,
    nonce: kept.nonce,
    sub: keyId,
    jti: id,
    account,
    intentHash,
    decision,
    reason,
  };
  return signReceipt(claims, now);
}

/** Gives an intent a decision, with its receipt and its entry in the log. */
export async function recordDecision(
  log: LogWriter,
  asked: Omit<StoredIntent, keyof Ruling>,
  { decision, reason, limit, used, trace, wouldHave }: Ruling,
  urgent = false,
): Promise<{ intent: StoredIntent; seq: number }> {
  const { id, keyId, intent, intentHash, kept, toolChanged } = asked;
  const receipt = await receiptOf({ ...asked, decision, reason }, log.now);
  const ruling = { decision, reason, limit, used, wouldHave, receipt };
  const seq = log.add(
    "decision",
    { intentId: id, keyId, grantHash: kept.grantHash, intent, intentHash, toolChanged, ...ruling },
    urgent,
  );
  return { intent: { ...asked, ...ruling, trace }, seq };
}
