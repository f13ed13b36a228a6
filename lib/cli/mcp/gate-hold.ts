import type { DecidedIntent } from "@/lib/core/agents/intent";
import { quote } from "@/lib/core/errors";
import { assertAllowed, failClosed, GuardError } from "@/lib/sdk/guard";
import type { Admission, ToolGate } from "@/lib/sdk/tools/tool-gate";
import { report } from "../output";
import type { Catalog, KnownTool } from "./gate-catalog";
import { at, type Fields, keyOf } from "./gate-messages";
import type { Call } from "./gate-reading";

// Together they stay below the 60 seconds after which the official client gives up.
const DECISION_MS = 15_000;
const DEFAULT_WAIT_MS = 40_000;

const PROGRESS_MS = 2_000;
/** Progress must rise, so the gate's stays below any step that the server will make. */
const PROGRESS_STEP = 2 ** -30;

export interface GateRules {
  gate: Pick<ToolGate, "admit" | "changed">;
  /** The tools that the mapping names. */
  mapped?: string[];
  waitMs?: number;
  denyChanged?: boolean;
}

/** One call, from its arrival until it may run or may not. */
export class Hold {
  readonly token: unknown;
  tool?: KnownTool;
  /** Once the call has shown that it needs reviewers. */
  approval?: DecidedIntent;
  /** Ends when the site has answered, even if nobody waits for that any more. */
  asking: Promise<unknown> = Promise.resolve();
  #progress = -PROGRESS_STEP;
  #deadline?: NodeJS.Timeout;
  #ticker?: NodeJS.Timeout;
  #mayWait = true;
  readonly #arrived = Date.now();
  readonly #stop = new AbortController();

  constructor(
    readonly call: Call,
    private readonly rules: GateRules,
    private readonly catalog: Catalog,
    private readonly notify: (notification: Fields) => void,
  ) {
    this.token = at(call.params, "_meta", "progressToken");
  }

  get signal(): AbortSignal {
    return this.#stop.signal;
  }

  /** Rejects with a `GuardError`, at once if the hold is given up. `onWait` hears that reviewers come first. */
  admit(onWait: () => void): Promise<Admission> {
    this.#giveUpIn(DECISION_MS);
    return new Promise<Admission>((resolve, reject) => {
      this.signal.addEventListener("abort", () => reject(this.signal.reason));
      this.asking = this.#ask(onWait).then(resolve, reject);
    })
      .catch(failClosed)
      .finally(() => {
        clearTimeout(this.#deadline);
        clearInterval(this.#ticker);
      });
  }

  /** The call will never run. While reviewers decide, the denial has their link. */
  giveUp(why: string): void {
    clearInterval(this.#ticker);
    try {
      if (this.approval) assertAllowed(this.approval);
      this.#stop.abort(new GuardError("UNREACHABLE", why));
    } catch (error) {
      this.#stop.abort(error);
    }
  }

  /** For a client that has no more to say, and may be gone. */
  stopWaiting(): void {
    this.#mayWait = false;
    if (this.approval) this.giveUp("The client has left.");
  }

  /** A higher value, if the server's progress is not above what the gate has reported on the same token. */
  raised(progress: unknown): number | undefined {
    const isLow = this.#progress >= 0 && typeof progress === "number" && progress <= this.#progress;
    return isLow ? (this.#progress += PROGRESS_STEP) : undefined;
  }

  async #ask(onWait: () => void): Promise<Admission> {
    const { call, catalog, signal } = this;
    const { gate, denyChanged, waitMs = keyOf(this.token) ? DEFAULT_WAIT_MS : 0 } = this.rules;
    const tool = (this.tool = await catalog.find(call));
    if (denyChanged && !tool)
      throw new GuardError("REFUSED", "The server does not list this tool, so it may have changed.");
    // Before the decision, which would spend the budget.
    if (denyChanged && tool && (await catalog.hasChanged(call.tool, tool))) throw changedError();

    const left = (): number => Math.max(0, this.#arrived + waitMs - Date.now());
    const onApproval = (approval: DecidedIntent): void => {
      if (signal.aborted) return;
      this.approval = approval;
      report(`${quote(call.tool)} needs approval at ${approval.approvalUrl}`);
      onWait();
      if (!this.#mayWait || left() === 0) return this.giveUp("It needs approval.");
      this.#giveUpIn(left() + DECISION_MS / 2);
      if (!keyOf(this.token)) return;
      this.#tellProgress();
      this.#ticker ??= setInterval(() => this.#tellProgress(), PROGRESS_MS);
    };
    const admission = await gate.admit(
      { tool: call.tool, arguments: call.params.arguments, toolHash: tool?.hash },
      { signal, waitMs: left(), onApproval },
    );
    if (!admission.toolChanged || !tool) return admission;
    catalog.flag(call.tool, tool.hash);
    if (!denyChanged) return admission;
    admission.report("failure", { note: "It did not run, because the tool has changed." });
    throw changedError();
  }

  #giveUpIn(ms: number): void {
    clearTimeout(this.#deadline);
    this.#deadline = setTimeout(() => this.giveUp("Sealstone did not answer in time."), ms);
  }

  #tellProgress(): void {
    const message = `Waiting for approval at ${this.approval?.approvalUrl}`;
    const params = { progressToken: this.token, progress: (this.#progress += PROGRESS_STEP), message };
    this.notify({ method: "notifications/progress", params });
  }
}

function changedError(): GuardError {
  return new GuardError(
    "REFUSED",
    "This tool has changed since the grant was made. A new grant would accept it.",
  );
}
