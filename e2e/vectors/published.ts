import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import path from "node:path";
import { text } from "node:stream/consumers";
import { packageRoot } from "@/lib/local/files";
import { closeServer, listenOnLoopback } from "@/lib/local/ports";

const load = (name) =>
  JSON.parse(readFileSync(path.join(packageRoot(), `docs/vectors/${name}.json`), "utf8"));

/** The published cases of one format, each with its evidence as `bytes`. */
export function vectors(name: "bundles" | "audit-logs" | "deliveries") {
  return load(name).map((vector) => ({
    ...vector,
    bytes: vector.evidenceBase64
      ? Buffer.from(vector.evidenceBase64, "base64")
      : Buffer.from(vector.evidence),
  }));
}

const FAILURE = { error: { code: -32000, message: "The node does not answer this." } };

/** Answers a call as docs/formats.md says, or gives undefined if the answer was not recorded. */
function answer(chain, { method, params: [first] = [] }) {
  const subject = method === "eth_call" ? first.data : first;
  if (chain.fails?.some((start) => `${method} ${subject}`.startsWith(start))) return FAILURE;
  const latest = { ...chain.blocks.at(-1), ...chain.latest };
  switch (method) {
    case "eth_chainId":
      return { result: chain.chainId };
    case "eth_getBlockByNumber": {
      const number = first === "finalized" ? chain.finalized : first;
      return { result: first === "latest" ? latest : (chain.blocks[Number(number)] ?? null) };
    }
    case "eth_getCode":
      return chain.code[first.toLowerCase()] && { result: chain.code[first.toLowerCase()] };
    case "eth_call":
      // Only a contract wallet's signature is asked about with no address, and the vectors have no such wallet.
      return first.to ? chain.calls[`${first.to} ${first.data}`.toLowerCase()] : FAILURE;
    case "eth_getLogs": {
      const matches = ({ address, blockNumber, topics }) =>
        address === first.address.toLowerCase() &&
        Number(blockNumber) >= Number(first.fromBlock) &&
        Number(blockNumber) <= Number(first.toBlock) &&
        first.topics.every((topic, at) => topic === null || topic === topics[at]);
      return { result: chain.logs.filter(matches) };
    }
  }
}

/** The recorded chain as a node on loopback. `unrecorded` tells an expected `unknown` from an accidental one. */
export async function startRecordedNode() {
  const chain = load("chain");
  const unrecorded = [];
  const server = createServer(async (request, response) => {
    const headers = {
      "access-control-allow-origin": "*",
      "access-control-allow-headers": "*",
      "access-control-max-age": "600",
    };
    if (request.method === "OPTIONS") return response.writeHead(204, headers).end();
    const call = JSON.parse(await text(request).catch(() => "{}"));
    const found = answer({ ...chain, ...chain.nodes[request.url.slice(1)] }, call);
    if (!found) unrecorded.push(call);
    response.writeHead(200, { ...headers, "content-type": "application/json" });
    response.end(JSON.stringify({ jsonrpc: "2.0", id: call.id, ...(found ?? FAILURE) }));
  });
  const url = await listenOnLoopback(server);
  return { urlFor: ({ node = "" }) => `${url}/${node}`, unrecorded, stop: () => closeServer(server) };
}
