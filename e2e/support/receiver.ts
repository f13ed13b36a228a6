import { createServer } from "node:http";
import { text } from "node:stream/consumers";

/** A server on loopback that keeps each request, and answers as `respond(response, count)` says. */
export async function startReceiver(respond = (response) => response.end("{}")) {
  const requests = [];
  const server = createServer(async (request, response) => {
    requests.push({ url: request.url, headers: request.headers, body: await text(request), at: Date.now() });
    respond(response, requests.length);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const { port } = server.address();
  return {
    port,
    url: `http://127.0.0.1:${port}`,
    requests,
    close: () => server.close().closeAllConnections(),
  };
}
