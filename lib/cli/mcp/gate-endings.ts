import { canonicalHash } from "@/lib/core/values/canonical";
import type { Admission } from "@/lib/sdk/tools/tool-gate";
import { at, type Fields } from "./gate-messages";
import type { Call } from "./gate-reading";

/** As long as a receipt is good. */
const ROUNDS_MS = 600_000;

export type Allowed = Pick<Admission, "report"> & { since: number };

/** Follows allowed calls to their outcomes. An answer may only start a task, or ask for input and a further round. */
export class Endings {
  readonly #tasks = new Map<unknown, { allowed: Allowed; completed?: boolean }>();
  readonly #rounds = new Map<string, Allowed[]>();

  answered(call: Call, allowed: Allowed, answer: Fields): void {
    const { result } = answer;
    const type = at(result, "resultType");
    const task = type === "task" ? result : call.params.task && at(result, "task");
    if (type === "input_required") {
      const key = roundKey(call, at(result, "requestState"));
      this.#rounds.set(key, [...(this.#rounds.get(key) ?? []), allowed]);
    } else if (typeof at(task, "taskId") === "string") {
      this.#tasks.set(at(task, "taskId"), { allowed });
      this.taskSeen(task);
    } else finish(allowed, answer);
  }

  /** Each request for input lets the same call go on once, with the server's state, under its first decision. */
  nextRound(call: Call): Allowed | undefined {
    const { requestState, inputResponses } = call.params;
    if (requestState === undefined && inputResponses === undefined) return undefined;
    const key = roundKey(call, requestState);
    const waiting = this.#rounds.get(key);
    const allowed = waiting?.pop();
    if (waiting?.length === 0) this.#rounds.delete(key);
    if (!allowed || Date.now() - allowed.since < ROUNDS_MS) return allowed;
    abandon(allowed);
    return undefined;
  }

  /** Takes the answer to any request under `tasks/`. */
  taskAnswered(method: string, taskId: unknown, answer: Fields): void {
    const listed = at(answer, "result", "tasks");
    if (method === "tasks/result") this.#endTask(taskId, answer);
    else for (const task of Array.isArray(listed) ? listed : [answer.result]) this.taskSeen(task);
  }

  taskSeen(task: unknown): void {
    const [id, status, result] = ["taskId", "status", "result"].map((key) => at(task, key));
    const known = this.#tasks.get(id);
    if (!known) return;
    if (status === "failed" || status === "cancelled")
      this.#endTask(id, { error: at(task, "error") ?? result }, `Its task ended as ${status}.`);
    else if (status === "completed" && result) this.#endTask(id, { result });
    // Before 2026-07-28 the result comes by a request of its own.
    else if (status === "completed") known.completed = true;
  }

  /** A task that may still be running gets no outcome. */
  close(): void {
    for (const { allowed, completed } of this.#tasks.values())
      if (completed)
        allowed.report("success", { note: "Its task completed, and nobody fetched the result." });
    [...this.#rounds.values()].flat().forEach(abandon);
    this.#tasks.clear();
    this.#rounds.clear();
  }

  #endTask(id: unknown, answer: Fields, note?: string): void {
    const known = this.#tasks.get(id);
    this.#tasks.delete(id);
    if (known) finish(known.allowed, answer, note);
  }
}

function roundKey({ tool, params }: Call, state: unknown): string {
  return canonicalHash([tool, params.arguments ?? {}, JSON.stringify(state ?? null)]);
}

function finish(allowed: Allowed, answer: Fields, note?: string): void {
  const failed = !answer.result || Boolean(answer.error || at(answer, "result", "isError"));
  allowed.report(failed ? "failure" : "success", { result: answer.error ?? answer.result, note });
}

function abandon(allowed: Allowed): void {
  allowed.report("failure", { note: "The tool asked for input, and did not get it in time." });
}
