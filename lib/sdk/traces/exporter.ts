import { messageOf, SealstoneError } from "@/lib/core/errors";
import { type FinishedSpan, isLocalRoot, spanData } from "@/lib/core/traces/span";
import { type KeptTrace, sealTrace } from "@/lib/core/traces/trace-tree";
import type { Hex } from "@/lib/core/values/hash";
import type { SealstoneClient } from "../client";
import { apiUrl } from "../http";
import { BatchingStamper, type StamperOptions } from "../stamper";
import { type Gathered, OpenTraces } from "./open-traces";
import { untraced } from "./untraced";

export interface SpanExporterOptions extends Pick<
  StamperOptions,
  "batchSize" | "flushMs" | "coolDownMs" | "secret" | "unlisted"
> {
  /** Gets what the program must keep of each trace, stamped or not. Give this, `file`, or both. */
  onTrace?: (trace: KeptTrace) => unknown;
  /** In Node: each trace is appended to this file, as a line of JSON. */
  file?: string;
  /** Hears of whatever goes wrong. Unless given, it is printed as a warning. */
  onError?: (error: unknown) => void;
  /** How long after its root a trace still takes spans. 1 second unless given. */
  settleMs?: number;
  /** How long after its first span a trace with no root is stamped as it is. 10 minutes unless given. */
  timeoutMs?: number;
  /** For the JSON of the spans in open traces, and again of those that wait for a stamp. 32 MiB unless given. */
  maxBytes?: number;
}

/** OpenTelemetry's `ExportResult`. */
type ExportResult = { code: 0 | 1; error?: Error };

/** For one request with its retries, so that a site that hangs cannot hold up a shutdown. */
const REQUEST_MS = 10_000;

/** An OpenTelemetry `SpanExporter` that stamps each finished trace. Only one salted hash for each leaves the process. */
export class SealstoneSpanExporter {
  readonly #open: OpenTraces;
  readonly #maxBytes: number;
  readonly #waiting = new Map<Hex, { trace: KeptTrace; bytes: number }>();
  #waitingBytes = 0;
  #stamper: BatchingStamper;
  #sealing: Promise<void> = Promise.resolve();
  #keeping: Promise<void> = Promise.resolve();
  #shutdown?: Promise<void>;
  #watchesExit = false;

  constructor(
    private readonly client: SealstoneClient,
    private readonly options: SpanExporterOptions,
  ) {
    if (!options?.onTrace && !options?.file)
      throw new SealstoneError(
        "InvalidInput",
        "Give onTrace or file. A trace that is not kept proves nothing.",
      );
    const { settleMs = 1_000, timeoutMs = 600_000, maxBytes = 32 * 1024 ** 2 } = options;
    this.#maxBytes = maxBytes;
    this.#open = new OpenTraces({ settleMs, timeoutMs, maxBytes }, (trace) => {
      this.#sealing = this.#sealing.then(() => this.#seal(trace)).catch(this.#report);
    });
    this.#stamper = this.#newStamper();
  }

  /** Copies the spans and answers at once. */
  export(spans: FinishedSpan[], done: (result: ExportResult) => void): void {
    if (this.#shutdown) return done({ code: 1, error: new Error("The exporter is shut down.") });
    let result: ExportResult = { code: 0 };
    for (const span of spans) {
      try {
        if (!this.#isOwnRequest(span)) this.#open.add(spanData(span), isLocalRoot(span));
      } catch (cause) {
        result = { code: 1, error: new Error(`A span cannot be read: ${messageOf(cause)}`, { cause }) };
        this.#report(result.error);
      }
    }
    if (!this.#watchesExit) globalThis.process?.once?.("beforeExit", this.#beforeExit);
    this.#watchesExit = true;
    done(result);
  }

  /** Stamps the traces whose root has ended. Those that still run stay whole, and an outage leaves them queued. */
  async forceFlush(): Promise<void> {
    this.#open.closeFinished();
    await this.#sealing;
    await this.#stamper.flush();
    await this.#keeping;
  }

  /** Stamps all that it holds, with one last try. Every trace has been handed over when it ends. */
  shutdown(): Promise<void> {
    globalThis.process?.off?.("beforeExit", this.#beforeExit);
    return (this.#shutdown ??= this.#finish());
  }

  /** No timer keeps the program running, so one that ends with no shutdown gets its last try here. */
  readonly #beforeExit = (): void => {
    this.#watchesExit = false;
    void this.#finish();
  };

  async #finish(): Promise<void> {
    // Once Node has begun to exit, it does not wait for WebAssembly to compile.
    const keepAlive = setInterval(() => {}, REQUEST_MS);
    this.#open.closeAll();
    await this.#sealing;
    const last = this.#stamper;
    this.#stamper = this.#newStamper();
    await last.close();
    clearInterval(keepAlive);
    await this.#keeping;
  }

  /** Tracing cannot be suppressed in a program with no context manager. Each stamp would then cause the next. */
  #isOwnRequest(span: FinishedSpan): boolean {
    const url: unknown = Reflect.get(span.attributes, "url.full") ?? Reflect.get(span.attributes, "http.url");
    return typeof url === "string" && isLocalRoot(span) && url === apiUrl(this.client.options, "/stamps");
  }

  #newStamper(): BatchingStamper {
    const { batchSize, flushMs, coolDownMs, secret, unlisted } = this.options;
    const stamp: SealstoneClient["stamp"] = async (hashes, options) =>
      untraced(() => this.client.stamp(hashes, { ...options, signal: AbortSignal.timeout(REQUEST_MS) }));
    return new BatchingStamper(
      { stamp },
      {
        ...{ batchSize, flushMs, coolDownMs, secret, unlisted, unref: true },
        onStamped: (receipts) => {
          for (const { hash, id, url, nullifier, secret } of receipts)
            this.#handOver(hash, { id, url, nullifier, secret });
        },
        onUndelivered: (hashes, error) => {
          this.#report(error);
          for (const hash of hashes) this.#handOver(hash, null);
        },
      },
    );
  }

  async #seal({ traceId, spans, hasRoot, bytes }: Gathered): Promise<void> {
    const trace = await sealTrace(traceId, [...spans.values()], hasRoot);
    const isFull = this.#waitingBytes > this.#maxBytes;
    this.#waiting.set(trace.hash, { trace, bytes });
    this.#waitingBytes += bytes;
    if (!isFull) {
      this.#stamper.add(trace.hash);
      // A busy program sends early, so that only an outage fills the queue.
      const half = this.#maxBytes / 2;
      if (this.#waitingBytes > half && this.#waitingBytes - bytes <= half) void this.#stamper.flush();
      return;
    }
    this.#report(new SealstoneError("Conflict", `Too many traces wait, so ${traceId} is kept unstamped.`));
    this.#handOver(trace.hash, null);
  }

  #handOver(hash: Hex, stamp: KeptTrace["stamp"]): void {
    const { trace, bytes } = this.#waiting.get(hash) ?? {};
    if (!trace) return;
    this.#waiting.delete(hash);
    this.#waitingBytes -= bytes ?? 0;
    this.#keeping = this.#keeping
      .then(() => untraced(() => this.#keep({ ...trace, stamp })))
      .catch(this.#report);
  }

  async #keep(trace: KeptTrace): Promise<void> {
    const { file, onTrace } = this.options;
    // Not an import, which a bundler for browsers would refuse.
    if (file)
      await process
        .getBuiltinModule("node:fs/promises")
        .appendFile(file, `${JSON.stringify(trace)}\n`, { mode: 0o600 })
        .catch(this.#report);
    await onTrace?.(trace);
  }

  readonly #report = (error: unknown): void => {
    try {
      if (this.options.onError) this.options.onError(error);
      else console.warn(`Sealstone's span exporter: ${messageOf(error)}`);
    } catch {
      // The program's handler has failed, and there is nobody else to tell.
    }
  };
}
