import { type ErrorCode, SealstoneError } from "@/lib/core/errors";
import { exactJson } from "@/lib/core/text/exact-json";
import { pause } from "@/lib/core/timing/pause";
import { retryAfterSeconds } from "@/lib/core/timing/retry-after";

export interface ClientOptions {
  /** The site's address. In a page of the site itself, the empty string. */
  url: string;
  apiKey?: string;
  /** For each attempt. Unless given, 30 seconds, and 5 minutes for a part of a file. */
  timeoutMs?: number;
  /** How often a call that is safe to repeat is tried again. 3 unless given. */
  retries?: number;
}

export interface CallOptions {
  signal?: AbortSignal;
}

export interface ApiRequest extends CallOptions {
  method?: "GET" | "POST" | "PUT" | "DELETE";
  query?: object;
  /** Bytes go as they are, and anything else as JSON. */
  body?: unknown;
  /** Gives the answer's bytes in place of its JSON. */
  binary?: boolean;
  headers?: Record<string, string>;
  /** A write is repeated only if it has an idempotency key, or says this. */
  repeatable?: boolean;
}

/** A longer wait is the caller's to decide on: the error says how long. */
const MAX_WAIT_MS = 60_000;

export function apiUrl({ url }: ClientOptions, path: string): string {
  return `${url.replace(/\/+$/, "")}${path.startsWith("/.well-known/") ? "" : "/api/v1"}${path}`;
}

/** Calls a route and returns its JSON. Every failure but the caller's own abort is a `SealstoneError`. */
export async function callApi<T>(client: ClientOptions, path: string, request: ApiRequest = {}): Promise<T> {
  const {
    method = "GET",
    headers,
    signal,
    repeatable = method === "GET" || Boolean(headers?.["idempotency-key"]),
  } = request;
  for (let attempt = 0; ; attempt++) {
    try {
      return await callOnce<T>(client, path, request);
    } catch (error) {
      const waitMs = retryDelayMs(error, attempt);
      if (!repeatable || attempt >= (client.retries ?? 3) || waitMs > MAX_WAIT_MS) throw error;
      await pause(waitMs, signal);
    }
  }
}

/** A POST that creates something, and that a retry cannot create twice. */
export function create<T>(
  client: ClientOptions,
  path: string,
  body: unknown,
  call?: CallOptions,
): Promise<T> {
  return callApi(client, path, {
    method: "POST",
    body,
    headers: { "idempotency-key": newIdempotencyKey() },
    signal: call?.signal,
  });
}

/** Infinity for an error that a retry cannot mend. The jitter keeps many clients from returning at once. */
export function retryDelayMs(error: unknown, attempt: number): number {
  if (!(error instanceof SealstoneError) || !error.temporary) return Infinity;
  return (error.retryAfterSeconds ?? 0) * 1000 + (0.5 + Math.random()) * Math.min(200 * 2 ** attempt, 10_000);
}

async function callOnce<T>(client: ClientOptions, path: string, request: ApiRequest): Promise<T> {
  const timeout = AbortSignal.timeout(
    client.timeoutMs ?? (request.binary || request.body instanceof Uint8Array ? 300_000 : 30_000),
  );
  const signal = request.signal ? AbortSignal.any([request.signal, timeout]) : timeout;
  try {
    const response = await send(client, path, { ...request, signal });
    if (request.binary) return new Uint8Array(await response.arrayBuffer()) as T;
    const text = await response.text();
    const answer = parseJson(text);
    if (answer === undefined) throw errorFromAnswer(response.status, text);
    return answer as T;
  } catch (cause) {
    request.signal?.throwIfAborted();
    throw cause instanceof SealstoneError ? cause : unreachable(client, cause);
  }
}

/** One request. It throws for an answer that is not a success. */
export async function send(client: ClientOptions, path: string, request: ApiRequest): Promise<Response> {
  const { method, query = {}, body, signal } = request;
  const given = Object.entries(query).filter(([, value]) => value !== undefined && value !== "");
  const isBytes = body instanceof Uint8Array;
  const headers = {
    ...(body !== undefined && { "content-type": isBytes ? "application/octet-stream" : "application/json" }),
    ...(client.apiKey && { authorization: `Bearer ${client.apiKey.trim()}` }),
    ...request.headers,
  };
  const url = apiUrl(client, path) + (given.length > 0 ? `?${new URLSearchParams(given)}` : "");
  const response = await fetch(url, {
    method,
    headers,
    body: isBytes ? (body as Uint8Array<ArrayBuffer>) : exactJson(body),
    signal,
  });
  if (response.ok) return response;
  throw errorFromAnswer(response.status, await response.text(), response.headers.get("retry-after"));
}

export function unreachable({ url }: ClientOptions, cause: unknown): SealstoneError {
  const where = url ? ` at ${url}` : "";
  return new SealstoneError("Unavailable", `Sealstone cannot be reached${where}. Try again in a moment.`, {
    cause,
  });
}

/** Turns a problem document back into the error that the server threw. */
export function errorFromAnswer(status: number, text: string, retryAfter?: string | null): SealstoneError {
  const options = { retryAfterSeconds: retryAfterSeconds(retryAfter) };
  const problem = parseJson(text) as { code?: ErrorCode; detail?: string } | null | undefined;
  if (problem?.code && problem.detail) return new SealstoneError(problem.code, problem.detail, options);
  return new SealstoneError(
    "Unavailable",
    `The server answered ${status}, and not as Sealstone does. Check its address.`,
    options,
  );
}

/** `crypto.randomUUID` is missing on plain HTTP. */
export function newIdempotencyKey(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(5)), (word) => word.toString(36)).join("-");
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
