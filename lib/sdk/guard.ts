import type { JSONWebKeySet } from "jose";
import {
  type DecidedIntent,
  intentInput,
  type IntentInput,
  type Reason,
  reasonWords,
} from "@/lib/core/agents/intent";
import { JWKS_PATH, type Receipt, verifyReceipt } from "@/lib/core/agents/receipt";
import { isSealstoneError, messageOf } from "@/lib/core/errors";
import { pause } from "@/lib/core/timing/pause";
import type { SealstoneClient } from "./client";
import { callApi, type CallOptions, create, newIdempotencyKey } from "./http";

/** The work was not run. `UNREACHABLE`, `REFUSED` and `BAD_RECEIPT` mean that no decision could be had. */
export class GuardError extends Error {
  override readonly name = "GuardError";

  constructor(
    readonly reason: Reason | "UNREACHABLE" | "REFUSED" | "BAD_RECEIPT",
    message: string,
    readonly decided?: DecidedIntent,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

export interface GuardOptions extends CallOptions {
  /** Waits while reviewers decide. Without it, a need for approval is a `GuardError`. */
  wait?: boolean;
  /** Hears of a need for approval, to pass on its `approvalUrl`. */
  onApproval?: (decided: DecidedIntent) => unknown;
  /** Hears that the outcome could not be reported. The work has run by then, so that is no error of the call. */
  onUnreported?: (error: unknown) => void;
  audience?: string;
}

const POLL_MS = 500;

/** What an agent calls. The client's API key needs a grant. */
export class Authority {
  /** `jwks` pins the site's keys. Without it they are fetched from the site. */
  constructor(
    private readonly client: SealstoneClient,
    private readonly pinned: { jwks?: JSONWebKeySet } = {},
  ) {}

  ask(
    intent: IntentInput & { audience?: string; nonce?: string; resume?: boolean },
    call?: CallOptions,
  ): Promise<DecidedIntent> {
    return create(this.client.options, "/intents", intent, call);
  }

  getIntent(id: string, call?: CallOptions): Promise<DecidedIntent> {
    return callApi(this.client.options, `/intents/${encodeURIComponent(id)}`, call);
  }

  /** Waits until the reviewers have decided or the approval has expired, through outages until then. */
  async waitForDecision(asked: DecidedIntent, call: CallOptions = {}): Promise<DecidedIntent> {
    let decided = asked;
    while (decided.decision === "APPROVAL_REQUIRED") {
      await pause(POLL_MS, call.signal);
      decided = await this.getIntent(asked.id, call).catch((error: unknown) => {
        if (
          isSealstoneError(error) &&
          error.temporary &&
          Date.now() < Date.parse(asked.approval?.expiresAt ?? "")
        )
          return asked;
        throw error;
      });
    }
    return decided;
  }

  report(id: string, outcome: "success" | "failure", note?: string): Promise<DecidedIntent> {
    const request = { method: "POST", body: { outcome, note }, repeatable: true } as const;
    return callApi(this.client.options, `/intents/${encodeURIComponent(id)}/outcome`, request);
  }

  async jwks(call?: CallOptions): Promise<JSONWebKeySet> {
    return this.pinned.jwks ?? callApi(this.client.options, JWKS_PATH, call);
  }

  /** Runs `work` only after an ALLOW whose receipt verifies, and reports how it went. It fails closed. */
  async guard<T>(
    intent: IntentInput,
    work: (receipt: Receipt, jws: string) => T | Promise<T>,
    options: GuardOptions = {},
  ): Promise<T> {
    const { receipt, jws } = await this.#allowed(intent, options).catch(failClosed);
    let outcome: "success" | "failure" = "failure";
    try {
      const result = await work(receipt, jws);
      outcome = "success";
      return result;
    } finally {
      await this.report(receipt.jti, outcome).catch((error: unknown) => options.onUnreported?.(error));
    }
  }

  async #allowed(
    intent: IntentInput,
    { wait, onApproval, audience, signal }: GuardOptions,
  ): Promise<{ receipt: Receipt; jws: string }> {
    const nonce = newIdempotencyKey();
    let decided = await this.ask({ ...intent, audience, nonce }, { signal });
    if (decided.decision === "APPROVAL_REQUIRED") {
      await onApproval?.(decided);
      if (wait) decided = await this.waitForDecision(decided, { signal });
    }
    assertAllowed(decided);
    return checkAllowance(decided, { intent, nonce, audience, jwks: await this.jwks({ signal }) });
  }
}

/** Whatever kept a decision from being had, as a `GuardError`. */
export function failClosed(cause: unknown): never {
  if (cause instanceof GuardError) throw cause;
  const reason = isSealstoneError(cause) && cause.temporary ? "UNREACHABLE" : "REFUSED";
  throw new GuardError(reason, messageOf(cause), undefined, { cause });
}

export function assertAllowed(decided: DecidedIntent): void {
  if (decided.decision === "ALLOW") return;
  const more = decided.decision === "DENY" ? "" : ` Reviewers decide at ${decided.approvalUrl}`;
  throw new GuardError(decided.reason, reasonWords[decided.reason] + more, decided);
}

export async function checkAllowance(
  decided: DecidedIntent,
  {
    intent,
    nonce,
    audience,
    jwks,
  }: { intent: IntentInput; nonce: string; audience?: string; jwks: JSONWebKeySet },
): Promise<{ receipt: Receipt; jws: string }> {
  const jws = decided.receipt ?? "";
  const receipt = await verifyReceipt(jws, { jwks, intent: intentInput.parse(intent), audience }).catch(
    (cause: unknown) => {
      throw new GuardError("BAD_RECEIPT", messageOf(cause), decided, { cause });
    },
  );
  if (receipt.decision !== "ALLOW" || receipt.nonce !== nonce)
    throw new GuardError("BAD_RECEIPT", "The receipt is not an ALLOW for this call.", decided);
  return { receipt, jws };
}
