import { STATUS_CODES } from "node:http";
import { type ErrorCode, errorStatus, isSealstoneError } from "@/lib/core/errors";
import { describeError, log } from "../log";

/** An RFC 9457 problem document. */
export interface Problem {
  type: "about:blank";
  title: string;
  status: number;
  code: ErrorCode;
  detail: string;
}

export const PROBLEM_TYPE = "application/problem+json";

/** What a caller may know of an error. Anything unforeseen is logged, and says nothing of its cause. */
export function problemOf(error: unknown): Problem {
  if (isSealstoneError(error)) return problem(error.code, error.message);
  log().error({ error: describeError(error) }, "request failed");
  return isOutage(error)
    ? problem("Unavailable", "The database or the chain cannot be reached. Try again in a moment.")
    : problem("InternalError", "Something went wrong on the server. Try again in a moment.");
}

export function problemResponse(error: unknown): Response {
  const body = problemOf(error);
  return Response.json(body, { status: body.status, headers: { "content-type": PROBLEM_TYPE } });
}

function problem(code: ErrorCode, detail: string): Problem {
  const status = errorStatus[code];
  return { type: "about:blank", title: STATUS_CODES[status] ?? code, status, code, detail };
}

// viem's transport errors, Node's and Prisma's lost connections, and Postgres shutting down or starting.
const OUTAGE = /^(HttpRequestError|TimeoutError|ECONNREFUSED|ECONNRESET|P100[128]|P1017|57P0[123])$/;

function isOutage(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  return (
    OUTAGE.test(error.name) ||
    OUTAGE.test(String((error as { code?: unknown }).code)) ||
    isOutage(error.cause)
  );
}
