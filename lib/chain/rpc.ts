import { createTransport, type EIP1193RequestFn, type Hex, keccak256, type Transport } from "viem";
import { pause } from "@/lib/core/timing/pause";
import type { Endpoint, RpcCall } from "./rpc-endpoint";
import { Provider, type ProviderOptions, splitUrls } from "./rpc-provider";
import { LaggingNodeError } from "./rpc-refusal";

export interface RpcOptions extends ProviderOptions {
  /** Holds a receipt back until the provider's nodes seem to have its block, so that the next step builds on it. */
  awaitReceiptBlock?: boolean;
}

const AGREEING_ANSWERS = 5;
const AGREEMENT_PATIENCE_MS = 10_000;

/** The transport for one URL or a list. It keeps to rate and batch limits, and no error repeats a key. */
export function rpcTransport(urls: string, options: RpcOptions = {}): Transport {
  return transportOver(new Provider(splitUrls(urls), options), options);
}

export function transportOver(provider: Provider, { awaitReceiptBlock }: RpcOptions = {}): Transport {
  let newest = -1;

  /** An answer that shows a node to lag is asked for again. The last one stands: a chain can be rolled back. */
  async function readBlock(call: RpcCall, which: unknown): Promise<unknown> {
    const [floor, wanted] = [newest, Number(which)];
    let answer: unknown;
    const read = async (endpoint: Endpoint): Promise<void> => {
      answer = await endpoint.request(call);
      if (which === "latest" ? numberIn(answer) < floor : answer === null && wanted >= 0)
        throw new LaggingNodeError(which === "latest" ? floor : wanted);
    };
    await provider.ask(read).catch((error: unknown) => {
      if (!(error instanceof LaggingNodeError)) throw error;
      if (which === "latest") newest = -1;
    });
    if (which === "latest") newest = Math.max(newest, numberIn(answer));
    return answer;
  }

  /** An attempt that seemed to fail may have arrived, and the next is then refused as known or as mined. */
  function send(call: RpcCall, signed: Hex): Promise<unknown> {
    let attempts = 0;
    return provider.ask((endpoint) => {
      const isRepeat = attempts++ > 0;
      return endpoint.request(call).catch(async (error: unknown) => {
        const hash = keccak256(signed);
        const lookUp = { method: "eth_getTransactionByHash", params: [hash] };
        if (isRepeat && (await endpoint.request(lookUp).catch(() => null))) return hash;
        throw error;
      });
    });
  }

  async function untilAllHave(block: number): Promise<void> {
    const deadline = performance.now() + AGREEMENT_PATIENCE_MS;
    for (let agreeing = 0; agreeing < AGREEING_ANSWERS && performance.now() < deadline;) {
      const head = await provider.ask((endpoint) => endpoint.request({ method: "eth_blockNumber" }));
      agreeing = Number(head) >= block ? agreeing + 1 : 0;
      if (agreeing === 0) await pause(250);
    }
  }

  async function request(call: RpcCall): Promise<unknown> {
    const [first] = (call.params ?? []) as unknown[];
    if (call.method === "eth_blockNumber") return readBlock(call, "latest");
    if (call.method === "eth_getBlockByNumber") return readBlock(call, first);
    if (call.method === "eth_sendRawTransaction") return send(call, first as Hex);
    const answer = await provider.ask((endpoint) => endpoint.request(call));
    if (awaitReceiptBlock && call.method === "eth_getTransactionReceipt" && answer)
      await untilAllHave(Number((answer as { blockNumber: Hex }).blockNumber)).catch(() => {});
    return answer;
  }

  return () =>
    createTransport({
      key: "rpc",
      name: "JSON-RPC",
      type: "rpc",
      retryCount: 0,
      request: request as EIP1193RequestFn,
    });
}

function numberIn(answer: unknown): number {
  return Number(typeof answer === "string" ? answer : ((answer as { number?: Hex } | null)?.number ?? -1));
}
