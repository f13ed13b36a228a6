import { randomBytes } from "node:crypto";
import { addAbortSignal, Readable } from "node:stream";
import { DataStore, Upload } from "@tus/server";
import { config } from "../platform/settings/config";
import { singleton } from "../platform/singleton";
import { type Budget, chooseEvictions, type IncomingUpload } from "./eviction";
import type { IncomingStaging } from "./staging/contract";
import { staging } from "./staging/staging";

const MAX_UPLOADS = 1_000;
const FULL_SIZE_UPLOADS = 16;
const MAX_IDLE_MS = 24 * 3_600_000;

/** An id names its token. The random part keeps each upload out of everyone else's reach. */
export const UPLOAD_ID = /^[1-9]\d{0,17}-[0-9a-f]{32}$/;
export const newUploadId = (tokenId: string): string => `${tokenId}-${randomBytes(16).toString("hex")}`;
export const tokenOfUpload = (id: string): string => id.slice(0, id.indexOf("-"));

/** Uploads that are still arriving, within a budget. */
class IncomingStore extends DataStore {
  private readonly writers = new Map<string, AbortController>();
  private bytesSincePruning = 0;
  private pruning?: Promise<void>;

  constructor(
    private readonly staged: IncomingStaging,
    private readonly budget: Budget,
  ) {
    super();
    this.extensions = ["creation", "creation-with-upload", "termination"];
  }

  override async create(upload: Upload): Promise<Upload> {
    await this.prune();
    await this.staged.create(upload);
    return upload;
  }

  override async write(body: Readable, id: string, offset: number): Promise<number> {
    const writer = new AbortController();
    this.writers.set(id, writer);
    try {
      const metered = Readable.from(this.meter(addAbortSignal(writer.signal, body)), { objectMode: false });
      return await this.staged.write(metered, id, offset);
    } finally {
      this.writers.delete(id);
    }
  }

  override getUpload(id: string): Promise<Upload> {
    return this.staged.get(id);
  }

  async wasAccepted(id: string): Promise<boolean> {
    return (await this.staged.get(id)).storage?.type === "accepted";
  }

  markAccepted(upload: Upload): Promise<void> {
    return this.staged.keepOnlyRecord(new Upload({ ...upload, storage: { type: "accepted", path: "" } }));
  }

  override async remove(id: string): Promise<void> {
    // A file keeps its space for as long as it is open.
    this.writers.get(id)?.abort();
    await this.staged.remove(id);
  }

  /** Drops the uploads that were abandoned, and those that exceed the budget. */
  prune(): Promise<void> {
    return (this.pruning ??= (async () => {
      this.bytesSincePruning = 0;
      const uploads = await this.list();
      const isAbandoned = ({ touchedAt }: IncomingUpload): boolean => Date.now() - touchedAt > MAX_IDLE_MS;
      const live = uploads.filter((upload) => !isAbandoned(upload));
      const dropped = [...uploads.filter(isAbandoned), ...chooseEvictions(live, this.budget)];
      await Promise.all(dropped.map(({ id }) => this.remove(id)));
    })().finally(() => (this.pruning = undefined)));
  }

  /** The budget counts bytes that arrived, because declaring a size costs a stranger nothing. */
  private async *meter(body: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    for await (const chunk of body) {
      yield chunk;
      this.bytesSincePruning += chunk.length;
      if (this.bytesSincePruning > this.budget.bytes / 64) await this.prune();
    }
  }

  private async list(): Promise<IncomingUpload[]> {
    const uploads = new Map<string, IncomingUpload>();
    for (const { id, bytes, touchedAt } of await this.staged.list()) {
      if (!UPLOAD_ID.test(id)) continue;
      const upload = uploads.get(id) ?? { id, tokenId: tokenOfUpload(id), bytes: 0, touchedAt };
      uploads.set(id, {
        ...upload,
        bytes: upload.bytes + bytes,
        touchedAt: Math.max(upload.touchedAt, touchedAt),
      });
    }
    return [...uploads.values()];
  }
}

export const incomingStore = singleton(
  "incoming-uploads",
  () =>
    new IncomingStore(staging().incoming, {
      count: MAX_UPLOADS,
      bytes: FULL_SIZE_UPLOADS * config().MAX_UPLOAD_BYTES,
    }),
);
