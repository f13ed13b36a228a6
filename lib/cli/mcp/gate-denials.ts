import { randomUUID } from "node:crypto";
import { LRUCache } from "lru-cache";
import { at, errorCode, type Fields, lineOf, requestKey, statelessVersion } from "./gate-messages";
import type { Call } from "./gate-reading";

const TASK_MS = 3_600_000;

/** Gives a denial the shape that its call expects. A call for a task gets one that has failed, which the gate serves. */
export class Denials {
  readonly #tasks = new LRUCache<string, { task: Fields; result: Fields }>({ max: 1_000, ttl: TASK_MS });

  answer({ message, params }: Call, text: string): Buffer {
    const { id } = message;
    const result = { content: [{ type: "text", text }], isError: true };
    if (statelessVersion(message)) return lineOf({ id, result: { ...result, resultType: "complete" } });
    if (!params.task) return lineOf({ id, result });
    const [taskId, now] = [`sealstone-${randomUUID()}`, new Date().toISOString()];
    const task = {
      taskId,
      status: "failed",
      statusMessage: text,
      createdAt: now,
      lastUpdatedAt: now,
      ttl: TASK_MS,
    };
    const _meta = { "io.modelcontextprotocol/related-task": { taskId } };
    this.#tasks.set(taskId, { task, result: { ...result, _meta } });
    return lineOf({ id, result: { ...result, task } });
  }

  /** The answer to a request about such a task, which the server has never heard of. */
  aboutTask(request: Fields): Buffer | undefined {
    const { id, method } = request;
    const taskId = at(request, "params", "taskId");
    const known = requestKey(request) && typeof taskId === "string" && this.#tasks.get(taskId);
    if (!known) return undefined;
    if (method === "tasks/get") return lineOf({ id, result: known.task });
    if (method === "tasks/result") return lineOf({ id, result: known.result });
    return lineOf({ id, error: { code: errorCode.invalidParams, message: "This task has failed already." } });
  }
}
