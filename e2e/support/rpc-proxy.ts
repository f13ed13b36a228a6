import { createServer } from "node:http";
import { text } from "node:stream/consumers";

export const refusal = (message) => ({ error: { code: -32000, message } });

/** A node on loopback that passes calls on, unless `intercept(call, forward)` gives an answer of its own. */
export async function startRpcProxy(target) {
  const headers = { "content-type": "application/json" };
  const forward = async (body) =>
    (await fetch(target, { method: "POST", headers, body: JSON.stringify(body) })).json();
  const server = createServer(async (request, response) => {
    const call = JSON.parse(await text(request));
    const answer = (await proxy.intercept?.(call, forward)) ?? (await forward(call));
    response.writeHead(200, headers).end(JSON.stringify({ jsonrpc: "2.0", id: call.id, ...answer }));
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const proxy = {
    url: `http://127.0.0.1:${server.address().port}`,
    intercept: undefined,
    close: () => server.close(),
  };
  return proxy;
}
