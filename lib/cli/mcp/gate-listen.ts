import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { messageOf, SealstoneError } from "@/lib/core/errors";
import { report } from "../output";
import { asLine, bodyOf, type LineSink, sinkOf, TOO_LARGE } from "./gate-lines";
import {
  answerKey,
  at,
  cancelledKey,
  errorCode,
  errorLine,
  type Fields,
  keyOf,
  lineOf,
  messagesIn,
  requestKey,
} from "./gate-messages";
import { readClientLine } from "./gate-reading";
import type { Relay } from "./gate-relay";

const LOOPBACK = /^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i;
const MAX_SESSIONS = 64;
const MAX_UNHEARD = 100;

type OpenRelay = (toClient: LineSink) => Relay;

interface Stream {
  response: ServerResponse;
  write: LineSink;
  open: Set<string>;
  token?: string;
}

/** One client's relay, and the streams on which it hears from it. */
class Session {
  readonly relay: Relay;
  readonly streams = new Set<Stream>();
  /** What the server said while no stream was open. */
  readonly #unheard: Buffer[] = [];

  constructor(open: OpenRelay) {
    this.relay = open((line) => this.#route(line));
  }

  /** A stream for the answers to these messages, or with none, for whatever else the server says. */
  attach(response: ServerResponse, messages: Fields[]): void {
    const open = new Set(messages.flatMap((message) => requestKey(message) ?? []));
    const token = keyOf(at(messages[0], "params", "_meta", "progressToken"));
    const stream = { response, write: sinkOf(response), open, token };
    response
      .writeHead(200, { "content-type": "text/event-stream", "cache-control": "no-cache" })
      .flushHeaders();
    this.streams.add(stream);
    for (const line of this.#unheard.splice(0)) void stream.write(eventOf(line));
    response.on("close", () => {
      this.streams.delete(stream);
      // No stream is resumed, so nobody could hear the answer.
      for (const key of open)
        void this.relay.fromClient(
          lineOf({ method: "notifications/cancelled", params: { requestId: JSON.parse(key) } }),
        );
    });
  }

  /** Ends the stream that waited only for this request. */
  settle(key = ""): void {
    for (const stream of this.streams) {
      if (!stream.open.delete(key) || stream.open.size > 0) continue;
      this.streams.delete(stream);
      stream.response.end();
    }
  }

  #route(line: Buffer): Promise<void> | void {
    const messages = messagesIn(line);
    const [first] = messages;
    if (!first) return;
    const streams = [...this.streams];
    const [key, token] = [answerKey(first), keyOf(at(first, "params", "progressToken"))];
    const stream = key
      ? streams.find(({ open }) => open.has(key))
      : (streams.find((it) => token && it.token === token) ??
        streams.findLast(({ open }) => open.size > 0) ??
        streams[0]);
    if (!stream && !key && this.#unheard.length < MAX_UNHEARD) this.#unheard.push(line);
    const written = stream?.write(eventOf(line));
    for (const message of messages) this.settle(answerKey(message));
    return written;
  }
}

const eventOf = (line: Buffer): Buffer =>
  Buffer.concat([Buffer.from("data: "), asLine(line.subarray(0, -1)), Buffer.from("\n")]);

/** Serves Streamable HTTP on loopback. Each session has a server of its own, as a client on standard input has. */
export async function listen(port: number, open: OpenRelay): Promise<() => void> {
  const sessions = new Map<string, Session>();

  function drop(id: string): void {
    void sessions.get(id)?.relay.endOfInput();
    sessions.delete(id);
  }

  function begin(response: ServerResponse): Session | undefined {
    // Many clients leave without a word, so the one that was silent longest makes room.
    if (sessions.size >= MAX_SESSIONS)
      drop([...sessions].find(([, { streams }]) => streams.size === 0)?.[0] ?? "");
    if (sessions.size >= MAX_SESSIONS) return undefined;
    const [id, session] = [randomUUID(), new Session(open)];
    sessions.set(id, session);
    response.setHeader("mcp-session-id", id);
    void session.relay.ended
      .catch((error: unknown) => report(messageOf(error)))
      .then(() => {
        sessions.delete(id);
        for (const stream of session.streams) stream.response.end();
      });
    return session;
  }

  async function handle(request: IncomingMessage, response: ServerResponse): Promise<unknown> {
    const refuse = (status: number, why: string | Buffer): unknown =>
      response
        .writeHead(status, { "content-type": "application/json" })
        .end(typeof why === "string" ? errorLine("null", errorCode.invalidRequest, why) : why);
    const { host = "", origin } = request.headers;
    if (!LOOPBACK.test(host) || (origin !== undefined && !LOOPBACK.test(origin.replace(/^https?:\/\//, ""))))
      return refuse(403, "The gate serves only this machine.");
    if (request.url?.split("?")[0] !== "/mcp") return refuse(404, "The gate is at /mcp.");
    const id = String(request.headers["mcp-session-id"] ?? "");
    let session = sessions.get(id);
    if (id && !session) return refuse(404, "This session has ended.");
    if (session && sessions.delete(id)) sessions.set(id, session);
    if (session && request.method === "GET") return session.attach(response, []);
    if (session && request.method === "DELETE") return response.end(drop(id));
    if (request.method !== "POST") return refuse(405, "Begin with a POST of initialize.");
    if (!/^application\/json/i.test(request.headers["content-type"] ?? ""))
      return refuse(415, "Send application/json.");

    const body = await bodyOf(request.iterator({ destroyOnReturn: false }));
    if (!body) return refuse(413, `The message ${TOO_LARGE}`);
    const line = asLine(body);
    const reading = readClientLine(line);
    if (reading.kind === "refused") return refuse(400, reading.answer ?? reading.problem);
    const messages = reading.kind === "call" ? [reading.call.message] : reading.messages;
    if (!session && messages[0]?.method !== "initialize") return refuse(400, "Begin with initialize.");
    session ??= begin(response);
    if (!session) return refuse(503, `The gate has ${MAX_SESSIONS} sessions already.`);
    const keys = messages.flatMap((message) => requestKey(message) ?? []);
    if ([...session.streams].some(({ open }) => keys.some((key) => open.has(key))))
      return refuse(400, "A request with this id is still open.");
    if (keys.length > 0) session.attach(response, messages);
    await session.relay.fromClient(line);
    for (const message of messages) session.settle(cancelledKey(message));
    return keys.length > 0 || response.writeHead(202).end();
  }

  const server = createServer(
    (request, response) => void handle(request, response).catch(() => response.destroy()),
  );
  await once(server.listen(port, "127.0.0.1"), "listening").catch((cause: unknown) => {
    throw new SealstoneError("InvalidInput", `The gate cannot listen on port ${port}: ${messageOf(cause)}`);
  });
  report(`The gate is at http://127.0.0.1:${(server.address() as AddressInfo).port}/mcp`);
  return () => void server.close();
}
