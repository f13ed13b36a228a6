import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import fc from "fast-check";
import { createPublicClient, keccak256 } from "viem";
import { expect, onTestFinished, test } from "vitest";
import { rpcTransport, transportOver } from "./rpc";
import { Provider, splitUrls } from "./rpc-provider";

const address = `0x${"1".repeat(40)}`;
const failure = (code, message) => ({ error: { code, message } });

/** `answer(call, count)` gives a result or an error, with any status and headers. Otherwise the node says `head`. */
async function startNode({ chainId = "0x1", head = "0x5", answer = () => undefined } = {}) {
  const calls = [];
  const server = createServer(async (request, response) => {
    const call = JSON.parse(await text(request));
    calls.push({ method: call.method, at: performance.now() });
    const usual = { result: call.method === "eth_chainId" ? chainId : head };
    const { status = 200, headers, ...body } = answer(call, calls.length) ?? usual;
    response.writeHead(status, headers).end(JSON.stringify({ id: call.id, ...body }));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}`, calls };
}

const clientOf = (nodes, options) =>
  createPublicClient({ transport: rpcTransport(nodes.map(({ url }) => url).join(), options), cacheTime: 0 });

test("a list is split however it was typed, and a comma inside a URL stays", () => {
  const urls = fc.subarray(["https://a.example", "http://b.example:8545/", "https://c.example/?k=1,2;3"]);
  const separator = fc.constantFrom(",", ", ", " , ", ";", " ", "\r\n");
  fc.assert(
    fc.property(urls, separator, fc.boolean(), (list, between, trailing) => {
      expect(splitUrls(list.join(between) + (trailing ? between : ""))).toEqual(list);
    }),
    { seed: 1 },
  );
});

test.each([
  { status: 502 },
  { status: 401 },
  { status: 429, headers: { "retry-after": "3600" } },
  failure(-32000, "Kontingent erschöpft"),
])("the next endpoint of the same chain takes over from one that says %j", async (refusal) => {
  const broken = await startNode({ answer: () => refusal });
  const stranger = await startNode({ chainId: "0x2", head: "0x99" });
  const client = clientOf([broken, stranger, await startNode()], { chainId: 1 });
  expect([await client.getBalance({ address }), await client.getBalance({ address })]).toEqual([5n, 5n]);
  expect([...broken.calls, ...stranger.calls].map(({ method }) => method)).toEqual(
    Array(2).fill("eth_chainId"),
  );
  await expect(
    clientOf([broken, stranger], { chainId: 1, retries: 0 }).getBalance({ address }),
  ).rejects.toThrow();
});

test("an endpoint that has stalled gives way, and leads again once it has caught up", async () => {
  let head = "0x3";
  const first = await startNode({ answer: () => ({ result: head }) });
  const provider = new Provider([first.url, (await startNode()).url]);
  expect(await provider.preferNewest()).toBe(true);
  const client = createPublicClient({ transport: transportOver(provider) });
  expect(await client.getBalance({ address })).toBe(5n);
  head = "0x6";
  await provider.preferNewest();
  expect(await client.getBalance({ address })).toBe(6n);
});

test("a revert is the chain's answer, and is not asked again", async () => {
  const nodes = [await startNode({ answer: () => failure(3, "execution reverted") }), await startNode()];
  await expect(clientOf(nodes).call({ to: address })).rejects.toThrow(/reverted/);
  expect(nodes.map(({ calls }) => calls.length)).toEqual([1, 0]);
});

test.each([
  [{ status: 429, headers: { "retry-after": "1" } }, 1_000],
  [{ status: 429 }, 250],
  [failure(-32016, "over rate limit"), 250],
])("after %j an endpoint is left alone for %i ms", async (refusal, ms) => {
  const node = await startNode({ answer: (_, count) => (count === 1 ? refusal : undefined) });
  expect(await clientOf([node]).getBlockNumber()).toBe(5n);
  expect(node.calls[1].at - node.calls[0].at).toBeGreaterThanOrEqual(ms - 5);
});

test("a limit that outlasts the caller's patience fails at once, with no further call", async () => {
  const headers = { "retry-after": new Date(Date.now() + 120_000).toUTCString() };
  const node = await startNode({ answer: () => ({ status: 429, headers }) });
  const client = clientOf([node]);
  for (const _ of [1, 2])
    await expect(client.getBlockNumber(), `try ${_}`).rejects.toMatchObject({ status: 429 });
  expect(node.calls).toHaveLength(1);
});

test("the head does not go back for a node that lags, and does for a rollback", async () => {
  const heads = ["0x9", "0x7", "0x9"];
  const client = clientOf([await startNode({ answer: () => ({ result: heads.shift() ?? "0x4" }) })]);
  for (const head of [9n, 9n, 4n]) expect(await client.getBlockNumber()).toBe(head);
});

test("a transaction whose answer was lost counts as sent", async () => {
  const answers = [{ status: 504 }, failure(-32000, "nonce too low"), { result: {} }];
  const client = clientOf([await startNode({ answer: () => answers.shift() })]);
  expect(await client.sendRawTransaction({ serializedTransaction: "0x02" })).toBe(keccak256("0x02"));
});
