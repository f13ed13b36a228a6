import { randomUUID } from "node:crypto";
import type { IncomingMessage } from "node:http";
import { log, requestIds } from "../log";
import { metrics } from "../metrics";
import { config } from "../settings/config";
import type { Exchange } from "./on-request";

/** Machines ask these all day. */
const QUIET_ROUTES = ["other", "/api/v1/health", "/api/v1/metrics"];
/** What nginx logs for a caller that left before the answer. */
const CALLER_LEFT = 499;

/** Gives a request its id, and when it ends, its log line and its place in the metrics. */
export function observeRequest({ request, response }: Exchange): void {
  const startedAt = performance.now();
  const requestId = forwardedId(request) ?? randomUUID();
  response.setHeader("x-request-id", requestId);
  requestIds().enterWith(requestId);

  response.once("close", () => {
    const ms = performance.now() - startedAt;
    const status = response.headersSent ? response.statusCode : CALLER_LEFT;
    const labels = { method: request.method, route: routeOf(request), status };
    metrics().requests.observe(labels, ms / 1000);
    const level = status >= 500 ? "warn" : QUIET_ROUTES.includes(labels.route) ? "debug" : "info";
    log()[level]({ requestId, ...labels, ms: Math.round(ms) }, "request");
  });
}

function forwardedId({ headers }: IncomingMessage): string | undefined {
  if (config().TRUSTED_PROXIES === 0) return undefined;
  return /^[\w.=-]{8,128}$/.exec(String(headers["x-request-id"] ?? ""))?.[0];
}

type Matched = Record<symbol, { match?: { definition: { pathname: string } } } | undefined>;

/** The pattern that Next.js matched. The path itself can hold the id of an upload or of an unlisted stamp. */
function routeOf(request: IncomingMessage): string {
  const meta = (request as unknown as Matched)[Symbol.for("NextInternalRequestMeta")];
  return meta?.match?.definition.pathname ?? "other";
}
