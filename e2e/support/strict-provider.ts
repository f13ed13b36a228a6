import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { closeServer, listenOnLoopback } from "@/lib/local/ports";
import { answerAsOf, refusal, stateBlockOf } from "./rpc-proxy";

const failure = (code, message, id = null) => ({ jsonrpc: "2.0", id, error: { code, message } });

/**
 * Batch limits and their refusals are the providers' own. Ranges, rates and depths are scaled down, so that
 * a test of some seconds meets them. A refusal is a status and a body.
 */
export const profiles = {
  Base: {
    batch: 10,
    refuseBatch: () => [200, failure(-32014, "maximum 10 calls in 1 batch")],
    logRange: 100,
    perSecond: 25,
    refuseRate: () => [429, failure(-32016, "over rate limit")],
  },
  "OP Mainnet": {
    batch: 10,
    refuseBatch: () => [413, failure(-32014, "too many RPC calls in batch request")],
    // Its docs warn that the calls of a batch may reach different nodes.
    lagBlocks: 4,
  },
  dRPC: {
    batch: 3,
    refuseBatch: (calls) => [
      500,
      calls.map(({ id }) => failure(31, "Batch of more than 3 requests are not allowed on free tier", id)),
    ],
    logRange: 40,
  },
  "a free plan on pruned nodes": {
    logRange: 10,
    perSecond: 40,
    refuseRate: () => [429, failure(429, "Your app has exceeded its capacity."), { "retry-after": "1" }],
    stateBlocks: 32,
    logBlocks: 80,
  },
};

const HEADERS = {
  "content-type": "application/json",
  "access-control-allow-origin": "*",
  "access-control-allow-headers": "*",
  "access-control-expose-headers": "retry-after",
  "access-control-max-age": "600",
};

/** A provider on loopback, in front of a node. Assign its `profile` at any time. Each path has its own rate. */
export async function startStrictProvider(target, profile = {}) {
  const post = { method: "POST", headers: { "content-type": "application/json" } };
  const forward = async (call) => (await fetch(target, { ...post, body: JSON.stringify(call) })).json();
  const windows = new Map();
  const refuse = (kind, answer) => (provider.refusals.push(kind), answer);

  async function answer(call, turn) {
    const { logRange, lagBlocks, stateBlocks, logBlocks } = provider.profile;
    const { fromBlock, toBlock } = call.method === "eth_getLogs" ? call.params[0] : {};
    const needsHead = lagBlocks || stateBlocks || (fromBlock && !Number(toBlock));
    const head =
      needsHead && Number((await forward({ ...call, method: "eth_blockNumber", params: [] })).result);
    if ((Number(toBlock) || head) - fromBlock >= logRange)
      return refuse("range", refusal(`You can ask for up to ${logRange} blocks.`));
    if (head - fromBlock > logBlocks) return refuse("old logs", refusal("pruned history unavailable"));
    if (head - stateBlockOf(call) > stateBlocks) return refuse("old state", refusal("missing trie node"));
    if (lagBlocks && turn % 3 === 0)
      return refuse("lag", answerAsOf(Math.max(head - lagBlocks, 0), call, forward));
    return forward(call);
  }

  function isOverRate(client, calls) {
    const second = Math.floor(Date.now() / 1000);
    const used = windows.get(client)?.second === second ? windows.get(client).used : 0;
    windows.set(client, { second, used: used + calls });
    return used + calls > provider.profile.perSecond;
  }

  async function respond(client, body) {
    const { batch, refuseBatch, refuseRate, down, limitsOnce } = provider.profile;
    const calls = [body].flat();
    const first = provider.calls.length;
    provider.calls.push(...calls.map((call) => ({ ...call, at: performance.now() })));
    if (down) return refuse("down", [502, "Bad Gateway"]);
    if (calls.length > batch) return refuse("batch", refuseBatch(calls));
    // A slow machine may never reach the rate by itself.
    const isDue = limitsOnce && refuseRate && client === "/browser" && !provider.refusals.includes("rate");
    if (isOverRate(client, calls.length) || isDue) return refuse("rate", refuseRate());
    const answers = await Promise.all(
      calls.map(async (call, at) => ({ jsonrpc: "2.0", id: call.id, ...(await answer(call, first + at)) })),
    );
    return [200, Array.isArray(body) ? answers : answers[0]];
  }

  const server = createServer(async (request, response) => {
    if (request.method === "OPTIONS") return response.writeHead(204, HEADERS).end();
    try {
      const [status, body, headers] = await respond(request.url, JSON.parse(await text(request)));
      response.writeHead(status, { ...HEADERS, ...headers }).end(JSON.stringify(body));
    } catch {
      response.destroy();
    }
  });
  const provider = {
    url: await listenOnLoopback(server),
    profile,
    calls: [],
    refusals: [],
    stop: () => closeServer(server),
  };
  return provider;
}
