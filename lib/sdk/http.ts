import { type ErrorCode, SealstoneError } from "@/lib/core/errors";

export interface ClientOptions {
  /** The site's address. In a page of the site itself, the empty string. */
  url: string;
  timeoutMs?: number;
}

export interface CallOptions {
  signal?: AbortSignal;
}

export interface ApiRequest extends CallOptions {
  method?: "GET" | "POST" | "PUT" | "DELETE";
  query?: object;
  body?: unknown;
}

export function apiUrl({ url }: ClientOptions, path: string): string {
  return `${url.replace(/\/+$/, "")}/api/v1${path}`;
}

/** Calls a route and returns its JSON. Every failure but the caller's own abort is a `SealstoneError`. */
export async function callApi<T>(client: ClientOptions, path: string, request: ApiRequest = {}): Promise<T> {
  const { method = "GET", query = {}, body, signal } = request;
  const given = Object.entries(query).filter(([, value]) => value !== undefined && value !== "");
  const search = given.length > 0 ? `?${new URLSearchParams(given)}` : "";
  const timeout = AbortSignal.timeout(client.timeoutMs ?? 30_000);

  let response: Response;
  let text: string;
  try {
    response = await fetch(apiUrl(client, path) + search, {
      method,
      headers: body === undefined ? {} : { "content-type": "application/json" },
      body: body === undefined ? undefined : JSON.stringify(body),
      signal: signal ? AbortSignal.any([signal, timeout]) : timeout,
    });
    text = await response.text();
  } catch (cause) {
    signal?.throwIfAborted();
    throw unreachable(client, cause);
  }

  const answer = response.ok ? parseJson(text) : undefined;
  if (answer === undefined) throw errorFromAnswer(response.status, text);
  return answer as T;
}

export function unreachable({ url }: ClientOptions, cause: unknown): SealstoneError {
  const where = url ? ` at ${url}` : "";
  return new SealstoneError("Unavailable", `Sealstone cannot be reached${where}. Try again in a moment.`, {
    cause,
  });
}

/** Turns a problem document back into the error that the server threw. */
export function errorFromAnswer(status: number, text: string): SealstoneError {
  const problem = parseJson(text) as { code?: ErrorCode; detail?: string } | null | undefined;
  if (problem?.code && problem.detail) return new SealstoneError(problem.code, problem.detail);
  return new SealstoneError(
    "Unavailable",
    `The server answered ${status}, and not as Sealstone does. Check its address.`,
  );
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
