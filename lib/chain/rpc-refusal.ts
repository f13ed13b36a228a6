import { BaseError, HttpRequestError, RpcRequestError } from "viem";
import { retryAfterSeconds } from "@/lib/core/timing/retry-after";

/**
 * Why a call failed. A `revert` is the chain's answer. `lag` and `outage` may pass at once, and `limit` after
 * a wait. What an endpoint has `refused`, such as a long range or an old block, only another one may serve.
 */
export type Refusal = "revert" | "limit" | "lag" | "outage" | "refused";

/** HTTP's own, QuickNode's, and that of proxyd, which serves Base and OP Mainnet. */
const LIMIT_CODES = [429, -32007, -32016];
const LIMIT = /rate.?limit|too many requests|request (limit|rate)|per second|throttl/i;
const LAG = /header (for hash )?not found|unknown block|block.* (not found|out ?of ?range)|beyond.* head/i;
const INTERNAL_ERROR = -32603;

/** A node has shown that it lacks a block which another has. */
export class LaggingNodeError extends BaseError {
  constructor(block: bigint | number) {
    super(`The node lags: it does not have block ${block}.`, { name: "LaggingNodeError" });
  }
}

function answerIn(error: unknown): HttpRequestError | RpcRequestError | undefined {
  const isAnswer = (cause: unknown): cause is HttpRequestError | RpcRequestError =>
    cause instanceof HttpRequestError || cause instanceof RpcRequestError;
  const found = error instanceof BaseError && error.walk(isAnswer);
  return isAnswer(found) ? found : undefined;
}

export function refusalOf(error: unknown): Refusal {
  if (error instanceof LaggingNodeError) return "lag";
  const answer = answerIn(error);
  if (!answer) return "outage";
  const { status = 200, details = "" } = answer;
  const code = answer instanceof RpcRequestError ? answer.code : undefined;
  if (code !== undefined && /revert/i.test(details)) return "revert";
  if (status === 429 || LIMIT_CODES.includes(code ?? 0) || LIMIT.test(details)) return "limit";
  if (LAG.test(details)) return "lag";
  if (status === 413) return "refused";
  return code === undefined || code === INTERNAL_ERROR || status >= 500 ? "outage" : "refused";
}

/** The wait that an answer asks for, in seconds or until a date. */
export function retryAfterMs(error: unknown): number | undefined {
  const seconds = retryAfterSeconds(answerIn(error)?.headers?.get("retry-after"));
  return seconds && seconds * 1000;
}
