import { pause } from "@/lib/core/timing/pause";
import { Endpoint, type EndpointOptions } from "./rpc-endpoint";
import { refusalOf } from "./rpc-refusal";

export interface ProviderOptions extends EndpointOptions {
  /** Of several endpoints, only those that serve this chain are used. */
  chainId?: number;
  /** How often to try again after an outage. */
  retries?: number;
  /** How long to wait for a rate limit to end. */
  patienceMs?: number;
}

const RETRY_MS = 100;
/** Behind a load balancer, the next request may reach a better node. */
const LAG_RETRIES = 3;
const RETURN_AFTER_MS = 300_000;
const RANKING_PATIENCE_MS = 1_500;

/** The URLs of a list, as people write one. A comma inside a URL stays. */
export function splitUrls(text: string): string[] {
  return [...new Set(text.split(/\s+|[,;]+(?=\s|$|[a-z]+:\/\/)/i).filter(Boolean))];
}

export function isHttpUrl(url: string): boolean {
  return /^https?:\/\//i.test(url) && URL.canParse(url);
}

/** One or more endpoints of a chain. The first is used until it fails, and again once it has recovered. */
export class Provider {
  private readonly listed: Endpoint[];
  private preferred: Endpoint[];
  private orderedAt = 0;

  constructor(
    urls: string[],
    private readonly options: ProviderOptions = {},
  ) {
    this.preferred = this.listed = urls.map((url) => new Endpoint(url, options));
  }

  /** How many calls were sent, retries included. */
  get calls(): number {
    return this.listed.reduce((sum, { calls }) => sum + calls, 0);
  }

  /** Runs `work` against one endpoint after another, until one does it. It must be safe to repeat. */
  async ask<T>(work: (endpoint: Endpoint) => Promise<T>): Promise<T> {
    const { retries = 2, patienceMs = 30_000 } = this.options;
    const deadline = performance.now() + patienceMs;
    if (this.preferred[0] !== this.listed[0] && performance.now() - this.orderedAt > RETURN_AFTER_MS)
      void this.preferNewest();

    const left = { outage: retries, lag: LAG_RETRIES };
    for (let round = 0; ; round++) {
      const errors: unknown[] = [];
      for (const endpoint of this.preferred) {
        if (endpoint.quietMs() > 0) {
          errors.push(endpoint.limit?.error);
          continue;
        }
        try {
          const result = await this.askOne(endpoint, work);
          if (errors.length > 0) this.reorder([endpoint]);
          return result;
        } catch (error) {
          if (refusalOf(error) === "revert") throw error;
          errors.push(error);
        }
      }

      // A node's own word says more than another's silence.
      const error = errors.find((one) => ["refused", "lag"].includes(refusalOf(one))) ?? errors[0];
      const refusals = errors.map(refusalOf);
      const passing = (["lag", "outage"] as const).find((kind) => refusals.includes(kind) && left[kind] > 0);
      const waits = this.listed.filter(({ limit }) => limit).map((endpoint) => endpoint.quietMs());
      const quietMs = waits.length > 0 ? Math.min(...waits) : 0;
      if (passing && !refusals.includes("refused")) {
        left[passing]--;
        await pause(RETRY_MS * Math.min(round + 1, 3));
      } else if (refusals.includes("limit") && performance.now() + quietMs < deadline) {
        // The spread keeps those who waited from all coming back at once.
        await pause(quietMs + Math.random() * RETRY_MS);
      } else throw error;
    }
  }

  /** An endpoint that has stalled still answers, and only the others show it. Says whether another leads now. */
  async preferNewest(): Promise<boolean> {
    if (this.listed.length === 1) return false;
    this.orderedAt = performance.now();
    const answered = new AbortController();
    const late = pause(RANKING_PATIENCE_MS, answered.signal).then(() => -1);
    const headOf = async (endpoint: Endpoint): Promise<number> =>
      endpoint.quietMs() > 0
        ? -1
        : Number(await this.askOne(endpoint, ({ alone }) => alone.request({ method: "eth_blockNumber" })));
    const heads = await Promise.all(
      this.listed.map((one) => Promise.race([headOf(one).catch(() => -1), late])),
    );
    answered.abort();
    const [before] = this.preferred;
    this.reorder(this.listed.filter((_, at) => heads[at] === Math.max(...heads, 0)));
    return this.preferred[0] !== before;
  }

  private async askOne<T>(endpoint: Endpoint, work: (endpoint: Endpoint) => Promise<T>): Promise<T> {
    const { chainId } = this.options;
    try {
      if (chainId !== undefined && this.listed.length > 1) await endpoint.assertChain(chainId);
      const result = await work(endpoint);
      endpoint.noteSuccess();
      return result;
    } catch (error) {
      endpoint.noteFailure(error);
      throw error;
    }
  }

  private reorder(first: Endpoint[]): void {
    this.preferred = [...new Set([...first, ...this.preferred])];
    this.orderedAt = performance.now();
  }
}
