import { decodeJwt } from "jose";
import type { Hex } from "../values/hash";

/**
 * Whether a decision's receipt speaks of something else than its entry, as when entries are copied into another
 * account's log. A receipt that agrees proves nothing here: the keys that signed it come with the same file.
 */
export function receiptDiffers(account: Hex, data: Record<string, unknown>): boolean {
  const claims = claimsOf(data.receipt);
  if (!claims) return false;
  const { intentId: jti, keyId: sub, intentHash, decision, reason } = data;
  return (
    String(claims.account).toLowerCase() !== account.toLowerCase() ||
    Object.entries({ jti, sub, intentHash, decision, reason }).some(([name, value]) => claims[name] !== value)
  );
}

/** What is no receipt claims nothing. */
function claimsOf(receipt: unknown): Record<string, unknown> | undefined {
  try {
    return typeof receipt === "string" ? decodeJwt(receipt) : undefined;
  } catch {
    return undefined;
  }
}
