import { setMaxListeners } from "node:events";
import http, { type IncomingMessage } from "node:http";
import https from "node:https";
import { constants } from "node:os";
import { createParser } from "eventsource-parser";
import { messageOf } from "@/lib/core/errors";
import { pause } from "@/lib/core/timing/pause";
import { exitStatus, report } from "../output";
import { type HeaderMap, mirroredHeaders } from "./gate-headers";
import { asLine, bodyOf, type LineSink, MAX_MESSAGE_BYTES, TOO_LARGE } from "./gate-lines";
import {
  answerKey,
  at,
  cancelledKey,
  errorCode,
  type Fields,
  isFields,
  lineOf,
  messagesIn,
  requestKey,
  statelessVersion,
} from "./gate-messages";
import type { Upstream } from "./gate-relay";

const MAX_RESUMPTIONS = 4;
const MAX_UNSENT = 64;
/** How long what follows a notification waits for the server to accept it. */
const ACCEPT_MS = 5_000;

/** One POST, or the stream on which the server speaks unasked. */
interface Exchange {
  /** The ids of its requests that have no answer yet, by key. */
  open: Map<string, unknown>;
  abort: AbortController;
  isHandshake?: boolean;
  isStateless?: boolean;
  lastEventId?: string;
  retryMs?: number;
}

/** A Streamable HTTP server. It uses `node:http`, since `fetch` ends an answer that is silent for five minutes. */
export class HttpUpstream implements Upstream {
  readonly ended: Promise<number>;
  #finish!: (status: number) => void;
  readonly #exchanges = new Set<Exchange>();
  readonly #posts = new Set<Promise<void>>();
  readonly #closing = new AbortController();
  #session: HeaderMap = {};
  /** A request must not overtake the handshake or a notification. */
  #accepted: Promise<unknown> = Promise.resolve();
  #unsent = 0;

  constructor(
    private readonly url: URL,
    private readonly headers: HeaderMap,
    private readonly onLine: LineSink,
  ) {
    this.ended = new Promise((resolve) => (this.#finish = resolve));
    setMaxListeners(0, this.#closing.signal);
  }

  send(line: Buffer, messages: Fields[], inputSchema?: unknown): Promise<void> | void {
    const [first] = messages;
    if (!first || this.#closing.signal.aborted || this.#cancels(first)) return;
    const requests = messages.flatMap((message) => {
      const key = requestKey(message);
      return key ? [[key, message.id] as const] : [];
    });
    const exchange: Exchange = {
      open: new Map(requests),
      abort: new AbortController(),
      isHandshake: first.method === "initialize",
      isStateless: Boolean(statelessVersion(first)),
    };
    this.#exchanges.add(exchange);
    this.#unsent++;
    // The server may need an answer before it can finish the handshake.
    const turn = "method" in first ? this.#accepted : Promise.resolve();
    const post = turn.then(async () => {
      this.#unsent--;
      const isCancelled = requests.length > 0 && exchange.open.size === 0;
      if (!isCancelled) await this.#post(line, mirroredHeaders(first, inputSchema), exchange);
      this.#exchanges.delete(exchange);
      this.#posts.delete(post);
      if (first.method === "notifications/initialized") void this.#listen();
    });
    this.#posts.add(post);
    if (exchange.isHandshake) this.#accepted = post;
    else if (requests.length === 0 && "method" in first)
      this.#accepted = turn.then(() => Promise.race([post, pause(ACCEPT_MS, this.#closing.signal)]));
    if (this.#unsent > MAX_UNSENT) return turn.then(() => {});
  }

  end(): void {
    void Promise.all(this.#posts).then(() => this.#close(exitStatus.done));
  }

  stop(signal: NodeJS.Signals): void {
    void this.#close(128 + constants.signals[signal]);
  }

  /** Whether closing the request's stream has said it all, as it does where there is no session. */
  #cancels(message: Fields): boolean {
    const key = cancelledKey(message);
    if (!key) return false;
    for (const exchange of this.#exchanges) {
      if (!exchange.open.delete(key)) continue;
      if (exchange.open.size === 0) exchange.abort.abort();
      return Boolean(exchange.isStateless);
    }
    return false;
  }

  async #post(line: Buffer, mirrored: HeaderMap, exchange: Exchange): Promise<void> {
    const hasRequests = exchange.open.size > 0;
    let error: unknown = { code: errorCode.internal, message: "The server ended its answer too soon." };
    try {
      if (exchange.isHandshake) this.#session = {};
      const headers = {
        ...mirrored,
        "content-type": "application/json",
        accept: "application/json, text/event-stream",
      };
      const response = await this.#request("POST", headers, exchange.abort.signal, line.subarray(0, -1));
      const session = response.headers["mcp-session-id"];
      if (exchange.isHandshake && typeof session === "string") this.#session["mcp-session-id"] = session;
      if (!isOk(response)) error = await this.#refused(response, exchange);
      else if (!hasRequests) response.resume();
      else if (isStream(response)) await this.#follow(response, exchange);
      else {
        const body = await bodyOf(response);
        if (!body) throw new Error(`Its answer ${TOO_LARGE}`);
        if (messagesIn(body).length === 0) throw new Error("Its answer is not MCP. Check its address.");
        await this.#deliver(body, exchange);
      }
    } catch (cause) {
      if (exchange.abort.signal.aborted) return;
      const why = messageOf(cause) || (cause as NodeJS.ErrnoException).code;
      error = { code: errorCode.internal, message: `The request to ${this.url.origin} failed: ${why}` };
      report(String(at(error, "message")));
    }
    if (!this.#closing.signal.aborted)
      for (const id of exchange.open.values()) await this.onLine(lineOf({ id, error }));
  }

  /** Gives the error for the requests that the body does not answer. */
  async #refused(response: IncomingMessage, exchange: Exchange): Promise<unknown> {
    const body = (await bodyOf(response)) ?? Buffer.alloc(0);
    const [answer = {}] = messagesIn(body);
    const status = response.statusCode;
    const advice = status === 401 || status === 403 ? " Check SEALSTONE_MCP_HEADERS." : "";
    const message = `${this.url.origin} answered ${status}.${advice}`;
    if (exchange.open.has(answerKey(answer) ?? "")) await this.#deliver(body, exchange);
    else if (status === 404 && this.#session["mcp-session-id"]) {
      // Only the client can begin anew, and on standard input it does that by starting its server again.
      report("The server has ended the session.");
      setImmediate(() => void this.#close(exitStatus.couldNotTell));
    } else report(message);
    return isFields(answer.error) && typeof answer.error.code === "number"
      ? answer.error
      : { code: errorCode.internal, message };
  }

  /** Reads answers from a stream, and resumes it where it breaks. The request is never sent again. */
  async #follow(response: IncomingMessage, exchange: Exchange): Promise<void> {
    await this.#read(response, exchange);
    for (let failures = 0; failures < MAX_RESUMPTIONS && exchange.open.size > 0 && exchange.lastEventId;) {
      await pause(exchange.retryMs ?? 500 * 2 ** failures, exchange.abort.signal);
      exchange.abort.signal.throwIfAborted();
      failures = (await this.#get(exchange)) === 200 ? 0 : failures + 1;
    }
  }

  async #listen(): Promise<void> {
    const exchange: Exchange = { open: new Map(), abort: this.#closing };
    for (let failures = 0; !this.#closing.signal.aborted;) {
      const status = await this.#get(exchange);
      // A server need not offer this stream.
      if (status && status !== 200 && status < 500 && status !== 409 && status !== 429) return;
      failures = status === 200 ? 0 : failures + 1;
      await pause(Math.min((exchange.retryMs ?? 1_000) * 2 ** failures, 30_000), this.#closing.signal);
    }
  }

  /** Gives the status once the stream has ended, and nothing if there was no answer. */
  async #get(exchange: Exchange): Promise<number | undefined> {
    const { lastEventId, abort } = exchange;
    const headers = { accept: "text/event-stream", ...(lastEventId && { "last-event-id": lastEventId }) };
    const response = await this.#request("GET", headers, abort.signal).catch(() => undefined);
    if (!response) return undefined;
    if (!isOk(response) || !isStream(response)) return isOk(response.resume()) ? 406 : response.statusCode;
    await this.#read(response, exchange);
    return 200;
  }

  async #read(response: IncomingMessage, exchange: Exchange): Promise<void> {
    const awaitsAnswers = exchange.open.size > 0;
    const events: string[] = [];
    let size = 0;
    const parser = createParser({
      onRetry: (ms) => (exchange.retryMs = Math.min(Math.max(ms, 50), 60_000)),
      onEvent({ id, event = "message", data }) {
        size = 0;
        exchange.lastEventId = id ?? exchange.lastEventId;
        if (event === "message" && data.trim()) events.push(data);
      },
    });
    try {
      for await (const text of response.setEncoding("utf8") as AsyncIterable<string>) {
        if ((size += text.length) > MAX_MESSAGE_BYTES) {
          exchange.lastEventId = undefined;
          return report(`A message from the server was dropped: it ${TOO_LARGE}`);
        }
        parser.feed(text);
        for (const data of events.splice(0)) await this.#deliver(Buffer.from(data), exchange);
        // A stream that has ended keeps its connection for the next request.
        if (awaitsAnswers && exchange.open.size === 0 && !response.complete) return;
      }
    } catch {
      // The caller resumes it.
    }
  }

  #deliver(json: Buffer, exchange: Exchange): Promise<void> | void {
    for (const message of messagesIn(json)) {
      const version = exchange.isHandshake && at(message, "result", "protocolVersion");
      if (typeof version === "string") this.#session["mcp-protocol-version"] = version;
      exchange.open.delete(answerKey(message) ?? "");
    }
    return this.onLine(asLine(json));
  }

  async #request(
    method: string,
    own: HeaderMap,
    signal: AbortSignal,
    body?: Buffer,
  ): Promise<IncomingMessage> {
    const headers = { ...this.headers, ...this.#session, ...own };
    for (let url = this.url, hops = 0; ; hops++) {
      const response = await new Promise<IncomingMessage>((resolve, reject) => {
        const { request } = url.protocol === "https:" ? https : http;
        request(url, { method, headers, signal }, resolve).on("error", reject).end(body);
      });
      const { location = "" } = response.headers;
      if (![307, 308].includes(response.statusCode ?? 0) || hops === 3) return response;
      url = new URL(location, url);
      // The headers are secrets for this origin alone.
      if (url.origin !== this.url.origin) return response;
      response.resume();
    }
  }

  async #close(status: number): Promise<void> {
    if (this.#closing.signal.aborted) return;
    this.#closing.abort();
    for (const { abort } of this.#exchanges) abort.abort();
    if (this.#session["mcp-session-id"])
      await this.#request("DELETE", {}, AbortSignal.timeout(1_000)).then(
        (response) => response.resume(),
        () => {},
      );
    this.#finish(status);
  }
}

const isOk = ({ statusCode = 0 }: IncomingMessage): boolean => statusCode >= 200 && statusCode < 300;

const isStream = ({ headers }: IncomingMessage): boolean =>
  /^text\/event-stream/i.test(headers["content-type"] ?? "");
