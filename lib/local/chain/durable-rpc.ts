import { createServer, type Server } from "node:http";
import { text } from "node:stream/consumers";

/** Relays JSON-RPC, and holds each answer until the chain is saved. So the database is never ahead of the disk. */
export function createDurableRpc(anvilUrl: string, save: () => Promise<void>): Server {
  const headers = { "content-type": "application/json" };
  return createServer({ keepAliveTimeout: 60_000 }, async (request, response) => {
    try {
      const answer = await fetch(anvilUrl, { method: "POST", headers, body: await text(request) });
      const body = await answer.text();
      await save();
      response.writeHead(answer.status, headers).end(body);
    } catch {
      response.writeHead(502).end("The embedded chain did not answer, or could not be saved.");
    }
  });
}
