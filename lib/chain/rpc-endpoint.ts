import { BaseError, createClient, type Client, type HttpTransportConfig } from "viem";
import { refusalOf, retryAfterMs } from "./rpc-refusal";
import { discreetHttp } from "./rpc-transport";

export interface RpcCall {
  method: string;
  params?: unknown;
}

export interface EndpointOptions {
  timeoutMs?: number;
  /** Sends calls that start together in one request, as far as the endpoint allows. */
  batch?: boolean;
}

/** Base and OP Mainnet take 10 calls in a batch, and dRPC takes 3. */
const BATCH_SIZES = [10, 3];
const FIRST_QUIET_MS = 250;
const MAX_BACKOFF_MS = 8_000;
const MAX_RETRY_AFTER_MS = 600_000;

/** One URL, and what it has shown of its limits. */
export class Endpoint {
  /** Sends each call alone, and once. */
  readonly alone: Client;
  /** Sends calls that start together in one request, whatever their number. */
  readonly together: Client;
  /** How many calls it was sent. */
  calls = 0;
  /** Set while it has asked to be left alone. */
  limit?: { until: number; backoffMs: number; error: unknown };
  private batchers: Client[];
  private chainId?: number;

  constructor(url: string, { timeoutMs = 10_000, batch = false }: EndpointOptions) {
    const client = (config: HttpTransportConfig): Client => {
      const http = discreetHttp(url, { timeout: timeoutMs, retryCount: 0, ...config });
      return createClient({
        transport: (parameters) => {
          const { request, ...rest } = http(parameters);
          const counted = ((call, options) => (this.calls++, request(call, options))) as typeof request;
          return { ...rest, request: counted };
        },
      });
    };
    this.alone = client({});
    this.together = client({ batch: true, timeout: 3 * timeoutMs });
    this.batchers = batch ? BATCH_SIZES.map((batchSize) => client({ batch: { batchSize } })) : [];
  }

  async request(call: RpcCall): Promise<unknown> {
    const [batcher] = this.batchers;
    if (!batcher) return this.alone.request(call as never);
    try {
      return await batcher.request(call as never);
    } catch (error) {
      if (["revert", "limit", "lag"].includes(refusalOf(error))) throw error;
      // Each provider refuses a batch in its own way. It was the batch, if the call passes alone.
      const result = await this.alone.request(call as never);
      this.batchers = this.batchers.filter((other) => other !== batcher);
      return result;
    }
  }

  /** Throws unless it serves this chain. It is asked once, and again after an outage or a wrong answer. */
  async assertChain(wanted: number): Promise<void> {
    if (this.chainId === wanted) return;
    this.chainId = Number(await this.alone.request({ method: "eth_chainId" }));
    if (this.chainId === wanted) return;
    throw new BaseError(`An RPC endpoint serves chain ${this.chainId}, and not chain ${wanted}.`);
  }

  noteFailure(error: unknown): void {
    const refusal = refusalOf(error);
    if (refusal === "outage") this.chainId = undefined;
    // Calls that were on their way together are one offence.
    if (refusal !== "limit" || this.quietMs() > 0) return;
    const backoffMs = Math.min(2 * (this.limit?.backoffMs ?? FIRST_QUIET_MS / 2), MAX_BACKOFF_MS);
    const ms = Math.min(retryAfterMs(error) ?? backoffMs, MAX_RETRY_AFTER_MS);
    this.limit = { until: performance.now() + ms, backoffMs, error };
  }

  noteSuccess(): void {
    if (this.quietMs() === 0) this.limit = undefined;
  }

  /** How much longer it must be left alone. */
  quietMs(): number {
    return Math.max(0, (this.limit?.until ?? 0) - performance.now());
  }
}
