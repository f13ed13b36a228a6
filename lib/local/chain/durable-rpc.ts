import { createServer, type Server } from "node:http";
import { text } from "node:stream/consumers";
import { postJson } from "./post-json";

/** Relays JSON-RPC, and holds each answer until the chain is saved. So the database is never ahead of the disk. */
export function createDurableRpc(anvilUrl: string, save: () => Promise<void>): Server {
  const headers = { "content-type": "application/json" };
  return createServer({ keepAliveTimeout: 60_000 }, async (request, response) => {
    try {
      const { status, body } = await postJson(anvilUrl, await text(request));
      await save();
      response.writeHead(status, headers).end(body);
    } catch {
      response.writeHead(502).end("The embedded chain did not answer, or could not be saved.");
    }
  });
}
