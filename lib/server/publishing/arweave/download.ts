import { createHash, type Hash } from "node:crypto";
import type { IncomingHttpHeaders, IncomingMessage } from "node:http";
import { formatBytes, formatTime } from "@/lib/core/text/format";
import { retryAfterSeconds } from "@/lib/core/timing/retry-after";
import type { Hex } from "@/lib/core/values/hash";
import { describeError } from "../../platform/log";
import { request, unexpectedAnswer } from "./request";

/** A limiter weighs a request by the bytes that it asks for, and refuses a large file whole, for ever. */
const MAX_PIECE_BYTES = 8 * 1024 ** 2;
const MIN_PIECE_BYTES = 16 * 1024;
const MAX_WAIT_SECONDS = 6 * 3_600;
const RATE_LIMITED = [402, 429];
const RANGE_REFUSED = [400, 416, 501];

export interface Copy {
  hash: Hex;
  /** False if the gateway disowned some of the bytes, or if pieces were joined that may not belong together. */
  vouched: boolean;
}

/** Hashes one gateway's copy of some data, over as many requests and calls as that takes. */
export class Download {
  /** The most bytes that it has ever held. */
  furthest = 0;
  private readonly host: string;
  private hash: Hash = createHash("sha256");
  private received = 0;
  private vouched = true;
  private pieceBytes = Infinity;
  private notBefore = 0;

  constructor(
    private readonly gateway: string,
    private readonly id: string,
    private readonly size: number,
  ) {
    this.host = new URL(gateway).host;
  }

  /** Throws where it gets no further. The next call goes on from there, or after a whole copy, begins anew. */
  async finish(): Promise<Copy> {
    let reached = this.received;
    do {
      try {
        await this.readPiece();
      } catch (error) {
        if (this.received <= reached) throw this.withProgress(error);
      }
      reached = Math.max(reached, this.received);
      this.furthest = Math.max(this.furthest, reached);
    } while (this.received < this.size);

    const copy: Copy = { hash: `0x${this.hash.digest("hex")}`, vouched: this.vouched };
    this.restart();
    return copy;
  }

  private restart(): void {
    [this.hash, this.received, this.vouched, this.pieceBytes] = [createHash("sha256"), 0, true, Infinity];
  }

  private withProgress(cause: unknown): Error {
    const progress = ` ${formatBytes(this.received)} of ${formatBytes(this.size)} have arrived.`;
    return new Error(describeError(cause) + (this.received > 0 ? progress : ""), { cause });
  }

  private async readPiece(): Promise<void> {
    const response = await this.ask();
    try {
      await this.absorb(response, this.endOf(response));
      if (this.pieceBytes < MAX_PIECE_BYTES) this.pieceBytes *= 2;
    } finally {
      if (!response.complete) response.destroy();
    }
  }

  /** Asks for ever less while the gateway limits it. */
  private async ask(): Promise<IncomingMessage> {
    for (;;) {
      if (Date.now() < this.notBefore)
        throw new Error(`${this.host} limits downloads until ${formatTime(new Date(this.notBefore))}.`);
      const bytes = Math.min(this.pieceBytes, this.size - this.received);
      const range = `bytes=${this.received}-${this.received + bytes - 1}`;
      // Without /raw, a manifest's id would give its index file.
      const url = `${this.gateway}/raw/${this.id}`;
      const response = await request(url, { headers: bytes < this.size ? { range } : {} });
      if (!RATE_LIMITED.includes(response.statusCode ?? 0)) return response;

      response.destroy();
      const wait = retryAfterSeconds(response.headers["retry-after"]) ?? 0;
      this.notBefore = Date.now() + Math.min(wait, MAX_WAIT_SECONDS) * 1000;
      this.pieceBytes = Math.max(MIN_PIECE_BYTES, Math.min(MAX_PIECE_BYTES, Math.ceil(bytes / 4)));
      if (bytes <= MIN_PIECE_BYTES)
        throw new Error(`${this.host} limits downloads, with status ${response.statusCode}.`);
    }
  }

  /** Where the answer's bytes end in the data. They begin at `received`. */
  private endOf({ statusCode, headers }: IncomingMessage): number {
    if (statusCode === 206) {
      const [, first, last, total] = /^bytes (\d+)-(\d+)\/(\d+)$/.exec(headers["content-range"] ?? "") ?? [];
      const end = Number(last) + 1;
      const fits = Number(first) === this.received && end > this.received && end <= this.size;
      if (fits && Number(total) === this.size) return end;
      this.restart();
      throw new Error(`${this.host} sent another part of ${this.id} than was asked for.`);
    }
    if (statusCode === 451) throw new Error(`${this.host} blocks ${this.id}.`);
    if (RANGE_REFUSED.includes(statusCode ?? 0)) this.restart();
    if (statusCode !== 200) throw unexpectedAnswer(this.gateway, statusCode);
    const length = Number(headers["content-length"] ?? this.size);
    if (length !== this.size) throw this.wrongAmount(length > this.size);
    // A gateway may ignore Range, and send it all again.
    this.restart();
    return this.size;
  }

  private async absorb(response: IncomingMessage, end: number): Promise<void> {
    this.vouched &&= !isDisowned(response.headers);
    try {
      for await (const chunk of response as AsyncIterable<Buffer>) {
        if (this.received + chunk.length > end) {
          this.restart();
          throw this.wrongAmount(true);
        }
        this.hash.update(chunk);
        this.received += chunk.length;
      }
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "ECONNRESET") throw error;
    } finally {
      // A short answer that never gave its length may be an error page.
      const isLabelled = response.statusCode === 206 || "content-length" in response.headers;
      if (this.received < end && !isLabelled) this.vouched = false;
    }
    if (this.received < end) throw this.wrongAmount(false);
  }

  private wrongAmount(isMore: boolean): Error {
    return new Error(
      `${this.host} sent ${isMore ? "more" : "less"} than the ${this.size} bytes of ${this.id}.`,
    );
  }
}

/** An ar.io gateway passes on what any peer gave it, and says so. Other gateways send neither mark. */
function isDisowned(headers: IncomingHttpHeaders): boolean {
  const marks = [headers["x-ar-io-trusted"], headers["x-ar-io-verified"]];
  return marks.some((mark) => mark !== undefined) && !marks.includes("true");
}
