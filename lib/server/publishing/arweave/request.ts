import http, { type IncomingMessage, type OutgoingHttpHeaders } from "node:http";
import https from "node:https";
import { pipeline, type Readable } from "node:stream";

const SILENCE_TIMEOUT_MS = 60_000;
const MAX_REDIRECTS = 3;
const MAX_ANSWER_BYTES = 64 * 1024;

interface Content {
  headers?: OutgoingHttpHeaders;
  body?: Readable | string;
}

/** A GET, or a POST with a body. It avoids `fetch`, which would inflate data that has a Content-Encoding tag. */
export async function request(url: string, content: Content = {}): Promise<IncomingMessage> {
  const origin = new URL(url);
  let target = origin;
  for (let redirects = 0; ; redirects++) {
    const response = await send(target, content);
    const { location } = response.headers;
    const isRedirect = [301, 302, 303, 307, 308].includes(response.statusCode ?? 0);
    if (content.body || !isRedirect || !location || redirects === MAX_REDIRECTS) return response;
    response.destroy();
    target = new URL(location, target);
    // Gateways redirect to a subdomain for each id. Anywhere else is not a host that the operator chose.
    if (target.protocol !== origin.protocol || !`.${target.host}`.endsWith(`.${origin.host}`)) {
      throw new Error(`${origin.host} redirects to another host.`);
    }
  }
}

function send(url: URL, { headers, body }: Content): Promise<IncomingMessage> {
  return new Promise((resolve, reject) => {
    const outgoing = (url.protocol === "https:" ? https : http).request(url, {
      method: body ? "POST" : "GET",
      headers: { "accept-encoding": "identity", ...headers },
      timeout: SILENCE_TIMEOUT_MS,
    });
    outgoing.on("response", resolve).on("error", reject);
    outgoing.on("timeout", () => outgoing.destroy(new Error(`${url.host} stopped answering.`)));
    if (typeof body === "object") pipeline(body, outgoing, (error) => error && reject(error));
    else outgoing.end(body);
  });
}

/** A short answer, read whole. Its body is undefined unless it is JSON. */
export async function requestJson(
  url: string,
  content?: Content,
): Promise<{ status: number; body: unknown }> {
  const response = await request(url, content);
  const status = response.statusCode ?? 0;
  let text = "";
  for await (const chunk of response.setEncoding("utf8")) {
    text += chunk;
    if (text.length > MAX_ANSWER_BYTES) break;
  }
  try {
    return { status, body: JSON.parse(text) };
  } catch {
    return { status, body: undefined };
  }
}

export function unexpectedAnswer(url: string, status: number | undefined): Error {
  return new Error(`${new URL(url).host} gave an unexpected answer, with status ${status}.`);
}
