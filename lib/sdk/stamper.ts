import { messageOf, SealstoneError } from "@/lib/core/errors";
import type { StampReceipt } from "@/lib/core/stamps/stamp";
import { type Hex, parseHash } from "@/lib/core/values/hash";
import { STAMPS_PER_REQUEST } from "@/lib/core/values/limits";
import type { SealstoneClient } from "./client";
import { newIdempotencyKey } from "./http";

export interface StamperOptions {
  /** Hears of every hash that will not be stamped, and why. */
  onUndelivered: (hashes: Hex[], error: SealstoneError) => void;
  onStamped?: (receipts: StampReceipt[]) => void;
  /** A request goes out at this many hashes. 1,000 unless given. */
  batchSize?: number;
  /** And at the latest this long after a hash was added. 5 seconds unless given. */
  flushMs?: number;
  /** Hashes past this many are refused. 100,000 unless given. */
  maxQueued?: number;
  /** After three failures in a row, nothing is sent for this long. 30 seconds unless given. */
  coolDownMs?: number;
  /** In Node, a wait does not keep the program running. Call `close` before it ends. */
  unref?: boolean;
  secret?: string;
  unlisted?: boolean;
}

const FAILURES_TO_OPEN = 3;

/** Stamps hashes in the background. Each one that is added ends up in `onStamped` or in `onUndelivered`. */
export class BatchingStamper {
  readonly #client: Pick<SealstoneClient, "stamp">;
  readonly #options: StamperOptions &
    Required<Pick<StamperOptions, "batchSize" | "flushMs" | "maxQueued" | "coolDownMs">>;
  #waiting: Hex[] = [];
  /** It keeps its idempotency key until it is delivered, so that a lost answer makes no second stamp. */
  #batch?: { hashes: Hex[]; idempotencyKey: string };
  #sending?: Promise<void>;
  #timer?: ReturnType<typeof setTimeout>;
  #failure?: { error: SealstoneError; inARow: number };
  #closed = false;

  constructor(client: Pick<SealstoneClient, "stamp">, options: StamperOptions) {
    const { batchSize = 1_000, flushMs = 5_000, maxQueued = 100_000, coolDownMs = 30_000 } = options;
    if (!(batchSize >= 1 && batchSize <= STAMPS_PER_REQUEST)) {
      throw new SealstoneError("InvalidInput", `batchSize must be from 1 to ${STAMPS_PER_REQUEST}.`);
    }
    this.#client = client;
    this.#options = { ...options, batchSize, flushMs, maxQueued, coolDownMs };
  }

  get queued(): number {
    return this.#waiting.length + (this.#batch?.hashes.length ?? 0);
  }

  /** Returns at once: false if the hash was refused. It throws only for what is not a hash. */
  add(hash: string): boolean {
    const parsed = parseHash(hash);
    if (this.#closed || this.queued >= this.#options.maxQueued) {
      const reason = this.#closed ? "The stamper is closed." : "The stamper's queue is full.";
      this.#options.onUndelivered([parsed], new SealstoneError("Conflict", reason));
      return false;
    }
    this.#waiting.push(parsed);
    // After a failure, the timer that it set decides.
    if (this.#waiting.length === this.#options.batchSize && !this.#failure) this.#flushIn(0);
    else if (this.#timer === undefined) this.#flushIn(this.#options.flushMs);
    return true;
  }

  /** Sends what is queued now. What an outage holds back stays queued. */
  flush(): Promise<void> {
    return (this.#sending ??= this.#drain().finally(() => (this.#sending = undefined)));
  }

  /** Makes one last try, and reports what is left as undelivered. */
  async close(): Promise<void> {
    this.#closed = true;
    await this.#sending;
    await this.flush();
    clearTimeout(this.#timer);
    const left = [...(this.#batch?.hashes ?? []), ...this.#waiting.splice(0)];
    this.#batch = undefined;
    if (left.length > 0 && this.#failure) this.#options.onUndelivered(left, this.#failure.error);
  }

  #flushIn(ms: number): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.#timer = undefined;
      void this.flush();
    }, ms);
    if (this.#options.unref) this.#timer.unref?.();
  }

  async #drain(): Promise<void> {
    const { batchSize, secret, unlisted, onStamped, onUndelivered } = this.#options;
    while (this.queued > 0) {
      this.#batch ??= { hashes: this.#waiting.splice(0, batchSize), idempotencyKey: newIdempotencyKey() };
      const { hashes, idempotencyKey } = this.#batch;
      const outcome = await this.#client
        .stamp(hashes, { idempotencyKey, secret, unlisted })
        .catch(asSealstoneError);
      if (!Array.isArray(outcome) && outcome.temporary) return this.#backOff(outcome);
      this.#batch = this.#failure = undefined;
      if (Array.isArray(outcome)) onStamped?.(outcome);
      else onUndelivered(hashes, outcome);
    }
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  /** The circuit breaker: a service that keeps failing gets one probe for each cool-down. */
  #backOff(error: SealstoneError): void {
    const { flushMs, coolDownMs } = this.#options;
    this.#failure = { error, inARow: (this.#failure?.inARow ?? 0) + 1 };
    const waitMs = this.#failure.inARow >= FAILURES_TO_OPEN ? coolDownMs : flushMs;
    this.#flushIn(Math.max(waitMs, (error.retryAfterSeconds ?? 0) * 1000));
  }
}

function asSealstoneError(cause: unknown): SealstoneError {
  return cause instanceof SealstoneError
    ? cause
    : new SealstoneError("InternalError", messageOf(cause), { cause });
}
