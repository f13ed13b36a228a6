import type { SpanData } from "@/lib/core/traces/span";
import { MAX_TREE_SPANS } from "@/lib/core/traces/trace-tree";

export interface Gathered {
  traceId: string;
  spans: Map<string, SpanData>;
  /** The length of its spans' JSON. */
  bytes: number;
  hasRoot: boolean;
}

export interface GatherLimits {
  settleMs: number;
  timeoutMs: number;
  maxBytes: number;
}

type Open = Gathered & { timer?: ReturnType<typeof setTimeout>; isEnding?: boolean };

/** So many ended traces are remembered, so that a late span does not wait for a root that has gone. */
const REMEMBERED = 10_000;

/** Sorts spans into their traces, and gives each trace to `onClosed` once. No span is dropped. */
export class OpenTraces {
  readonly #open = new Map<string, Open>();
  readonly #ended = new Set<string>();
  #bytes = 0;

  constructor(
    private readonly limits: GatherLimits,
    private readonly onClosed: (trace: Gathered) => void,
  ) {}

  add(span: SpanData, isRoot: boolean): void {
    const { traceId, spanId } = span;
    const trace: Open = this.#open.get(traceId) ?? { traceId, spans: new Map(), bytes: 0, hasRoot: false };
    if (trace.spans.has(spanId)) return;
    const bytes = JSON.stringify(span).length;
    this.#open.set(traceId, trace);
    trace.spans.set(spanId, span);
    trace.bytes += bytes;
    trace.hasRoot ||= isRoot;
    this.#bytes += bytes;

    if (!trace.isEnding && (isRoot || this.#ended.has(traceId))) {
      trace.isEnding = true;
      this.#closeIn(trace, this.limits.settleMs);
    } else if (trace.timer === undefined) this.#closeIn(trace, this.limits.timeoutMs);

    if (trace.spans.size >= MAX_TREE_SPANS) this.#close(trace);
    if (this.#bytes <= this.limits.maxBytes) return;
    for (const oldest of this.#open.values()) {
      this.#close(oldest);
      if (this.#bytes <= this.limits.maxBytes) break;
    }
  }

  closeFinished(): void {
    for (const trace of this.#open.values()) if (trace.isEnding) this.#close(trace);
  }

  closeAll(): void {
    for (const trace of this.#open.values()) this.#close(trace);
  }

  #closeIn(trace: Open, ms: number): void {
    clearTimeout(trace.timer);
    trace.timer = setTimeout(() => this.#close(trace), Math.min(ms, 2 ** 31 - 1));
    trace.timer.unref?.();
  }

  #close(trace: Open): void {
    clearTimeout(trace.timer);
    this.#open.delete(trace.traceId);
    this.#bytes -= trace.bytes;
    if (trace.hasRoot) this.#ended.add(trace.traceId);
    if (this.#ended.size > REMEMBERED) this.#ended.delete(this.#ended.values().next().value as string);
    this.onClosed(trace);
  }
}
