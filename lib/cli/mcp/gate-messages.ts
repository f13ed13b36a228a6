export type Fields = Record<string, unknown>;

export const isFields = (value: unknown): value is Fields =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export function at(value: unknown, ...path: string[]): unknown {
  return path.reduce((inner, key) => (isFields(inner) ? inner[key] : undefined), value);
}

/** An id or a progress token as JSON, so that 1 is not "1". */
export function keyOf(id: unknown): string | undefined {
  return typeof id === "string" || typeof id === "number" ? JSON.stringify(id) : undefined;
}

// Each side numbers its own requests, so an id alone says nothing.
export const requestKey = (message: Fields): string | undefined =>
  "method" in message ? keyOf(message.id) : undefined;

export const answerKey = (message: Fields): string | undefined =>
  "result" in message || "error" in message ? keyOf(message.id) : undefined;

export const cancelledKey = (message: Fields): string | undefined =>
  message.method === "notifications/cancelled" ? keyOf(at(message, "params", "requestId")) : undefined;

/** For what only needs to be understood, and decides nothing. A batch gives several. */
export function messagesIn(line: Buffer): Fields[] {
  try {
    return [JSON.parse(line.toString().trim()) as unknown].flat().filter(isFields);
  } catch {
    return [];
  }
}

export const META_PREFIX = "io.modelcontextprotocol/";

/** From 2026-07-28 there is no handshake, and each request names its version. */
export function statelessVersion(request: Fields): string | undefined {
  const version = at(request, "params", "_meta", `${META_PREFIX}protocolVersion`);
  return typeof version === "string" && version >= "2026-07-28" ? version : undefined;
}

export const errorCode = {
  parse: -32700,
  invalidRequest: -32600,
  invalidParams: -32602,
  internal: -32603,
} as const;

export const lineOf = (message: Fields): Buffer =>
  Buffer.from(`${JSON.stringify({ jsonrpc: "2.0", ...message })}\n`);

/** `id` is JSON already, so that it returns as it came. */
export const errorJson = (id: string, code: number, message: string): string =>
  `{"jsonrpc":"2.0","id":${id},"error":${JSON.stringify({ code, message })}}`;

export const errorLine = (id: string, code: number, message: string): Buffer =>
  Buffer.from(`${errorJson(id, code, message)}\n`);
