import type { DecidedIntent, IntentInput } from "@/lib/core/agents/intent";
import type { Authority } from "../guard";
import { type CallOptions, newIdempotencyKey } from "../http";

export interface Patience extends CallOptions {
  /** How long to wait for reviewers. After that the call does not pass, until it is repeated with their approval. */
  waitMs?: number;
  onApproval?: (decided: DecidedIntent) => unknown;
}

/**
 * Asks until the answer is final, or the wait is over. An ALLOW has used up any approval. Its receipt is still to be
 * checked against `nonce`. `onEnded` hears that reviewers have decided.
 */
export async function awaitDecision(
  authority: Authority,
  intent: IntentInput,
  { signal, waitMs = 0, onApproval }: Patience,
  onEnded?: (id: string) => void,
): Promise<{ decided: DecidedIntent; nonce: string }> {
  let patience: AbortSignal | undefined;
  for (;;) {
    signal?.throwIfAborted();
    const nonce = newIdempotencyKey();
    // Never aborted halfway, so that an ALLOW is always heard of, and its outcome logged.
    const asked = await authority.ask({ ...intent, nonce, resume: true });
    if (asked.decision !== "APPROVAL_REQUIRED") return { decided: asked, nonce };

    await onApproval?.(asked);
    patience ??= waitMs === Infinity ? new AbortController().signal : AbortSignal.timeout(waitMs);
    const waiting = { signal: signal ? AbortSignal.any([signal, patience]) : patience };
    const decided = await authority.waitForDecision(asked, waiting).catch((error: unknown) => {
      if (signal?.aborted || !patience?.aborted) throw error;
      return asked;
    });
    if (decided !== asked) onEnded?.(asked.id);
    // Asking again uses the approval up, or asks anew if an equal call was quicker.
    if (decided.decision !== "ALLOW") return { decided, nonce };
  }
}
