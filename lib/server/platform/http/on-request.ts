import { subscribe } from "node:diagnostics_channel";
import type { IncomingMessage, Server, ServerResponse } from "node:http";

export interface Exchange {
  request: IncomingMessage;
  response: ServerResponse;
  server: Server;
}

/** Sees every request, to a page or a route, before Next.js does. Unlike `proxy.ts`, it buffers no body. */
export function onRequest(listener: (exchange: Exchange) => void): void {
  subscribe("http.server.request.start", (message) => listener(message as Exchange));
}
