import { createServer } from "node:http";
import { text } from "node:stream/consumers";

export const refusal = (message) => ({ error: { code: -32000, message } });

const READS_STATE = /^eth_(call|getCode|getBalance|getTransactionCount|estimateGas)$/;

/** The block whose state a call reads, if it names one. */
export const stateBlockOf = ({ method, params }) => (READS_STATE.test(method) ? params[1] : undefined);

/** Answers a call as a node would whose newest block is `head`. */
export async function answerAsOf(head, call, forward) {
  const [tag, first] = [`0x${head.toString(16)}`, call.params?.[0]];
  if (call.method === "eth_blockNumber") return { result: tag };
  if (call.method === "eth_getBlockByNumber" && Number(first) > head) return { result: null };
  if (call.method === "eth_getLogs" && Number(first.toBlock) > head) {
    return Number(first.fromBlock) > head
      ? { result: [] }
      : forward({ ...call, params: [{ ...first, toBlock: tag }] });
  }
  if (Number(stateBlockOf(call)) > head) return refusal("header not found");
  if (first?.blockHash) {
    const { result } = await forward({
      ...call,
      method: "eth_getBlockByHash",
      params: [first.blockHash, false],
    });
    if (Number(result?.number) > head) return refusal("unknown block");
  }
  const answer = await forward({
    ...call,
    params: call.params?.map((param) => (param === "latest" ? tag : param)),
  });
  return Number(answer.result?.blockNumber) > head ? { result: null } : answer;
}

/**
 * A node on loopback that passes calls on, unless `intercept(call, forward, requestNumber)` gives an answer
 * of its own. The calls of one batch share a request number.
 */
export async function startRpcProxy(target) {
  const headers = { "content-type": "application/json" };
  const forward = async (body) =>
    (await fetch(target, { method: "POST", headers, body: JSON.stringify(body) })).json();
  let requests = 0;
  const server = createServer(async (request, response) => {
    try {
      const body = JSON.parse(await text(request));
      const number = ++requests;
      const answer = async (call) => ({
        jsonrpc: "2.0",
        id: call.id,
        ...((await proxy.intercept?.(call, forward, number)) ?? (await forward(call))),
      });
      const isBatch = Array.isArray(body);
      const reply = !isBatch
        ? answer(body)
        : proxy.batches
          ? Promise.all(body.map(answer))
          : refusal("no batches");
      const json = JSON.stringify(await reply);
      response.writeHead(200, headers).end(json);
    } catch {
      response.destroy();
    }
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const proxy = {
    url: `http://127.0.0.1:${server.address().port}`,
    intercept: undefined,
    batches: true,
    close: () => server.close(),
  };
  return proxy;
}
