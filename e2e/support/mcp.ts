import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import path from "node:path";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { Client } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import {
  localhostAllowedOrigins,
  originValidationResponse,
  WebStandardStreamableHTTPServerTransport,
} from "@modelcontextprotocol/server";
import { packageRoot } from "@/lib/local/files";

const node = (file, ...args) => [process.execPath, path.join(packageRoot(), file), ...args];

export const bank = node("e2e/support/mcp-bank.mjs");
export const everything = node("node_modules/@modelcontextprotocol/server-everything/dist/index.js");
export const gateCommand = (...args) => node("bin/sealstone.mjs", "mcp", "gate", ...args);

/** The official client, on the standard input of a command. */
export async function stdioClient([command, ...args]: string[], env = {}, options = {}) {
  const transport = new StdioClientTransport({ command, args, env, stderr: "pipe" });
  let stderr = "";
  transport.stderr.on("data", (text) => (stderr += text));
  const client = new Client({ name: "test", version: "1" }, options);
  await client.connect(transport);
  return Object.assign(client, { stderr: () => stderr });
}

export async function listeningGate(args, env) {
  const [command, ...words] = gateCommand("--listen", "0", ...args);
  const child = spawn(command, words, { env: { PATH: process.env.PATH, ...env } });
  const closed = once(child, "close");
  const [said] = await once(child.stderr, "data");
  child.stderr.resume();
  return { url: /http:\S+/.exec(said)[0], stop: () => (child.kill(), closed) };
}

/** Serves a handler of web requests on loopback, and notes the method and headers of each. */
export async function serveHttp(handle) {
  const seen = [];
  const server = createServer(async (incoming, outgoing) => {
    const { method, headers } = incoming;
    seen.push({ method, ...headers });
    const body = method === "POST" ? Buffer.concat(await incoming.toArray()) : undefined;
    const request = new Request(`http://127.0.0.1${incoming.url}`, {
      method,
      headers: headers as never,
      body,
    });
    const response = originValidationResponse(request, localhostAllowedOrigins()) ?? (await handle(request));
    outgoing.writeHead(response.status, Object.fromEntries(response.headers)).flushHeaders();
    await pipeline(response.body ? Readable.fromWeb(response.body) : [], outgoing).catch(() => {});
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/mcp`;
  return { url, seen, stop: () => void server.close().closeAllConnections() };
}

/** The official transport, with a server for each session and streams that can be resumed. */
export function withSessions(newServer, options = {}) {
  const sessions = new Map();
  return async (request) => {
    const id = request.headers.get("mcp-session-id");
    if (id) return sessions.get(id).handleRequest(request);
    const events = [];
    const transport = new WebStandardStreamableHTTPServerTransport({
      sessionIdGenerator: randomUUID,
      onsessioninitialized: (id) => void sessions.set(id, transport),
      retryInterval: 100,
      eventStore: {
        storeEvent: async (stream, message) => `${events.push({ stream, message }) - 1}`,
        async replayEventsAfter(last, { send }) {
          for (const [at, { stream, message }] of events.entries())
            if (at > Number(last) && stream === events[last].stream) await send(`${at}`, message);
          return events[last].stream;
        },
      },
      ...options,
    });
    await newServer().connect(transport);
    return transport.handleRequest(request);
  };
}
