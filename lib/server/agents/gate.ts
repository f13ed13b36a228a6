import type { Scope } from "@/lib/core/accounts/api-key";
import { type DecidedIntent, type Intent, intentInput, reasonWords } from "@/lib/core/agents/intent";
import { permissionsFor } from "@/lib/core/agents/policy";
import { SealstoneError } from "@/lib/core/errors";
import { canonicalHash } from "@/lib/core/values/canonical";
import type { Account } from "../accounts/auth";
import { db } from "../platform/db/client";
import type { GatedCall } from "../platform/http/security";
import { keyedHash } from "../platform/server-key";
import { askIntent } from "./ask";
import { readIntent } from "./intent-store";

/** Puts what a key with a grant does in Sealstone through that grant. It throws unless the call may go on. */
export async function gate(
  scope: Scope,
  caller: Account | null,
  { request, body, amount, shown }: GatedCall,
): Promise<void> {
  const key = caller?.key;
  if (!caller || !key?.grant) return;
  const reads = request.method === "GET";
  const { data: intent } = intentInput.safeParse({
    action: `sealstone.${scope}.${reads ? "read" : "write"}`,
    target: new URL(request.url).pathname.replace("/api/v1", ""),
    amount,
    runId: request.headers.get("run-id") || undefined,
    // The body may hold secrets and private values, so a keyed hash stands for it.
    payload: reads
      ? undefined
      : { method: request.method, request: keyedHash("gated request", body), ...shown },
  });
  if (!intent) throw new SealstoneError("InvalidInput", "The path or the Run-Id header is too long.");

  // A read changes nothing, so it needs only a rule that allows it, and is neither counted nor logged.
  if (reads) {
    if (key.grant.mode === "observe" || permissionsFor(intent, key.grant).length > 0) return;
    throw new SealstoneError(
      "Forbidden",
      `The key's grant does not allow ${intent.action} (NO_MATCHING_RULE).`,
    );
  }
  const decided =
    (await earlierApproval(key.id, intent)) ?? (await askIntent(caller.address, key.id, intent));
  if (decided.decision === "ALLOW") return;
  if (decided.decision === "DENY")
    throw new SealstoneError(
      "Forbidden",
      `The key's grant denies ${intent.action} (${decided.reason}). ${reasonWords[decided.reason]}`,
    );
  throw new SealstoneError(
    "ApprovalRequired",
    `This needs approval. Send the same request again once it is given at ${decided.approvalUrl}`,
  );
}

/** The same request, if it still waits, or if it was approved and is not yet used. An approval serves once. */
async function earlierApproval(keyId: string, intent: Intent): Promise<DecidedIntent | undefined> {
  const unused = { keyId, intentHash: canonicalHash(intent), usedAt: null, expiresAt: { gt: new Date() } };
  for (const { id } of await db().approval.findMany({ where: unused, orderBy: { open: "asc" }, take: 100 })) {
    const earlier = await readIntent(id);
    if (earlier.decision === "APPROVAL_REQUIRED") return earlier;
    if (earlier.decision === "DENY") continue;
    const { count } = await db().approval.updateMany({
      where: { id, usedAt: null },
      data: { usedAt: new Date() },
    });
    if (count > 0) return earlier;
  }
  return undefined;
}
