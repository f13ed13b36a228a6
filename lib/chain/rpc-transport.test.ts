import { once } from "node:events";
import { createServer } from "node:http";
import { inspect } from "node:util";
import { createPublicClient } from "viem";
import { expect, onTestFinished, test } from "vitest";
import { discreetHttp, keysIn } from "./rpc-transport";

test.each([
  ["https://rpc.example/v3/9aa3d95b3bc440fa88ea12eaa4456161", "9aa3d95b3bc440fa88ea12eaa4456161"],
  ["https://rpc.example/v2/Ab3_x9-Qw7Lm_p2Z-k4R", "Ab3_x9-Qw7Lm_p2Z-k4R"],
  ["https://rpc.example/3f2b8c1e-7a4d-4e9b-8c1f-2d6e5a7b9c0d/", "3f2b8c1e-7a4d-4e9b-8c1f-2d6e5a7b9c0d"],
  ["https://rpc.example/?network=base&apikey=short1", "short1"],
  ["https://me:pw@rpc.example", "pw"],
])("%s holds a key", (url, key) => expect(keysIn(url)).toContain(key));

test.each([
  "https://rpc.example/rpc",
  "https://rpc.example/polygon-zkevm-cardona",
  "https://rpc.example/ext/bc/2q9e4r6Mu3U68nU1fYjgbR6JvwrRx36CohpAX5UQxse55x1Q5/rpc",
])("%s holds no key", (url) => expect(keysIn(url)).toEqual([]));

test("the node gets the key and the login, and no error repeats them", async () => {
  let answer, seen;
  const server = createServer((request, response) => {
    seen = [request.url, request.headers.authorization];
    answer(response, `No access to ${request.url}`);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const origin = `http://127.0.0.1:${server.address().port}`;
  onTestFinished(() => server.close().closeAllConnections());
  const url = `${origin.replace("//", "//me:hunter2@")}/v2/0123456789abcdefSECRET`;
  const client = createPublicClient({ transport: discreetHttp(url, { retryCount: 0, timeout: 2_000 }) });

  answer = (response) => response.end('{"jsonrpc":"2.0","result":"0x1"}');
  expect(await client.getChainId()).toBe(1);
  expect(seen).toEqual(["/v2/0123456789abcdefSECRET", `Basic ${btoa("me:hunter2")}`]);

  for (answer of [
    (response, message) => response.writeHead(401).end(message),
    (response, message) => response.end(JSON.stringify({ error: { code: -32000, message } })),
    (response) => response.destroy(),
  ]) {
    const error = await client.getChainId().catch((error) => error);
    expect(error).toBeInstanceOf(Error);
    expect(inspect(error, { depth: 9 })).not.toMatch(/SECRET|hunter2/);
  }
});
