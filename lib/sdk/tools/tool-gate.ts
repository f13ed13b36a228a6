import type { JSONWebKeySet } from "jose";
import type { DecidedIntent, IntentInput } from "@/lib/core/agents/intent";
import type { Receipt } from "@/lib/core/agents/receipt";
import {
  argumentsHash,
  MAX_TOOLS,
  parseToolMapping,
  targetAndAmount,
  toolAction,
  type ToolCall,
  type ToolMapping,
} from "@/lib/core/agents/tool-call";
import { exactJson } from "@/lib/core/text/exact-json";
import { canonicalHash } from "@/lib/core/values/canonical";
import type { Hex } from "@/lib/core/values/hash";
import { partsOf } from "@/lib/core/values/parts";
import type { SealstoneClient } from "../client";
import { assertAllowed, Authority, checkAllowance, failClosed, type GuardError } from "../guard";
import { callApi, type CallOptions } from "../http";
import type { Messenger } from "../messages/messenger";
import { awaitDecision, type Patience } from "./await-decision";
import { OutcomeQueue } from "./outcome-queue";

export interface ToolGateOptions {
  /** A tool's action is `PREFIX.TOOL`. */
  prefix: string;
  mapping?: ToolMapping;
  runId?: string;
  /** With it the arguments go encrypted to the reviewers' inboxes, and the site sees only a salted hash. */
  messenger?: Messenger;
  /** Pins the site's keys. */
  jwks?: JSONWebKeySet;
  /** Hears that an outcome could not be logged. The tool has run by then. */
  onUnreported?: (error: unknown) => void;
}

export type AdmitOptions = Patience;

export interface Admission {
  receipt: Receipt;
  toolChanged: boolean;
  /** Call it once, when the tool has ended. It returns at once, and logs the result's hash. */
  report: (outcome: "success" | "failure", ending?: { result?: unknown; note?: string }) => void;
}

type Asking = { intent: IntentInput; show: (asked: DecidedIntent) => Promise<unknown> };

/** The rules for a tool call, whatever carries it. Approvals are kept by the site, so they outlast this process. */
export class ToolGate {
  readonly #authority: Authority;
  readonly #mapping: ToolMapping;
  readonly #outcomes: OutcomeQueue;
  #jwks?: JSONWebKeySet;
  /** By intent, while its reviewers decide. */
  readonly #shown = new Map<string, Promise<unknown>>();

  constructor(
    private readonly client: SealstoneClient,
    private readonly options: ToolGateOptions,
  ) {
    this.#authority = new Authority(client, options);
    this.#mapping = parseToolMapping(options.mapping ?? {});
    this.#outcomes = new OutcomeQueue(client.options, (error) => options.onUnreported?.(error));
  }

  /** Returns only after an ALLOW whose receipt verifies, and never once `signal` has aborted. Else a `GuardError`. */
  admit(call: ToolCall, options: AdmitOptions = {}): Promise<Admission> {
    return this.#admit(call, options).catch(failClosed);
  }

  /** Takes each tool's `toolHash` by name, and gives the names of those that have changed since the grant was made. */
  async changed(hashes: Map<string, Hex>, call?: CallOptions): Promise<string[]> {
    const actionOf = (tool: string): string => toolAction(this.options.prefix, tool);
    const changed = new Set<string>();
    const callable = [...hashes].filter(([tool]) => actionOf(tool).length <= 200);
    for (const part of partsOf(callable, MAX_TOOLS)) {
      const body = { tools: Object.fromEntries(part.map(([tool, hash]) => [actionOf(tool), hash])) };
      const request = { method: "POST", body, repeatable: true, ...call } as const;
      const answer = await callApi<{ changed: string[] }>(this.client.options, "/intents/tools", request);
      for (const action of answer.changed) changed.add(action);
    }
    return [...hashes.keys()].filter((tool) => changed.has(actionOf(tool)));
  }

  /** Sends the outcomes that still wait. Call it before `process.exit`. */
  flush(): Promise<void> {
    return this.#outcomes.flush();
  }

  async #admit(call: ToolCall, options: AdmitOptions): Promise<Admission> {
    const { intent, show } = this.#asking(call);
    const onApproval = async (asked: DecidedIntent): Promise<void> => {
      await this.#showOnce(asked, show);
      await options.onApproval?.(asked);
    };
    const { decided, nonce } = await awaitDecision(
      this.#authority,
      intent,
      { ...options, onApproval },
      (id) => this.#shown.delete(id),
    );
    assertAllowed(decided);
    return this.#admission(decided, intent, nonce, options.signal);
  }

  #asking(call: ToolCall): Asking {
    const { prefix, runId, messenger } = this.options;
    const { tool, toolHash } = call;
    const json = exactJson(call.arguments ?? {});
    const given: unknown = JSON.parse(json);
    const named = {
      action: toolAction(prefix, tool),
      runId,
      ...targetAndAmount({ tool, arguments: given }, this.#mapping),
    };
    if (messenger) {
      // The same for the same call, so that a repeat finds its approval, and unknown to the site.
      const salt = canonicalHash(["tool call", messenger.keys, tool, given]);
      const { intent, onApproval } = messenger.withDetails(
        { ...named, payload: { tool, toolHash } },
        given,
        salt,
      );
      return { intent, show: onApproval };
    }
    const request = { method: "PUT", body: { arguments: json }, repeatable: true } as const;
    return {
      intent: { ...named, payload: { tool, toolHash, argumentsHash: argumentsHash(given) } },
      show: ({ id }) => callApi(this.client.options, `/intents/${id}/arguments`, request),
    };
  }

  async #showOnce(asked: DecidedIntent, show: Asking["show"]): Promise<void> {
    if (!this.#shown.has(asked.id)) this.#shown.set(asked.id, show(asked));
    await this.#shown.get(asked.id)?.catch((error: unknown) => {
      this.#shown.delete(asked.id);
      throw error;
    });
  }

  async #admission(
    decided: DecidedIntent,
    intent: IntentInput,
    nonce: string,
    signal?: AbortSignal,
  ): Promise<Admission> {
    this.#shown.delete(decided.id);
    const check = (jwks: JSONWebKeySet): ReturnType<typeof checkAllowance> =>
      checkAllowance(decided, { intent, nonce, jwks });
    const known = this.#jwks && (await check(this.#jwks).catch(() => undefined));
    // The site may have made a new key.
    const { receipt } = known ?? (await check((this.#jwks = await this.#authority.jwks())));
    const report: Admission["report"] = (outcome, { result, note } = {}) =>
      this.#outcomes.add({ id: receipt.jti, outcome, note, resultHash: resultHash(result) });
    if (signal?.aborted) report("failure", { note: "The call was cancelled before it ran." });
    signal?.throwIfAborted();
    return { receipt, report, toolChanged: decided.toolChanged === true };
  }
}

/** Undefined for what JSON cannot hold. */
export function resultHash(result: unknown): Hex | undefined {
  try {
    return canonicalHash(JSON.parse(JSON.stringify(result)));
  } catch {
    return undefined;
  }
}

/** Says why a call did not run, and what a model can do about it. */
export function denialText({ reason, message, decided }: GuardError): string {
  const numbers =
    decided?.decision === "DENY" && /LIMIT|OVER_/.test(reason) ? ` The limit is ${decided.limit}.` : "";
  return `Sealstone did not let this call run (${reason}). ${message}${numbers}\n${adviceFor(reason)}`;
}

function adviceFor(reason: GuardError["reason"]): string {
  if (reason === "APPROVAL_RULE")
    return "Give the user that link. Once it is approved, repeat this call with exactly the same arguments.";
  if (reason === "UNREACHABLE" || reason === "RATE_LIMIT") return "Wait a minute, and then try again.";
  if (reason === "REFUSED") return "Mend the arguments if they are the cause. Otherwise tell the user.";
  return "Do not repeat it, or try another way to the same end. Tell the user, who can change the grant.";
}
