import { randomBytes } from "node:crypto";
import { readdir, rm, stat } from "node:fs/promises";
import path from "node:path";
import { addAbortSignal, Readable } from "node:stream";
import { FileStore } from "@tus/file-store";
import { Upload } from "@tus/server";
import { config } from "../config";
import { singleton } from "../singleton";
import { ignoreMissing, uploadsFolder } from "./accepted-files";
import { type Budget, chooseEvictions, type IncomingUpload } from "./eviction";

const MAX_UPLOADS = 1_000;
const FULL_SIZE_UPLOADS = 16;
const MAX_IDLE_MS = 24 * 3_600_000;

/** An id names its token. The random part keeps each upload out of everyone else's reach. */
export const UPLOAD_ID = /^[1-9]\d{0,17}-[0-9a-f]{32}$/;
export const newUploadId = (tokenId: string): string => `${tokenId}-${randomBytes(16).toString("hex")}`;
export const tokenOfUpload = (id: string): string => id.slice(0, id.indexOf("-"));

/** Uploads that are still arriving, on disk and within a budget. */
class IncomingStore extends FileStore {
  private readonly writers = new Map<string, AbortController>();
  private bytesSincePruning = 0;
  private pruning?: Promise<void>;

  constructor(
    directory: string,
    private readonly budget: Budget,
  ) {
    super({ directory });
    this.extensions = ["creation", "creation-with-upload", "termination"];
  }

  fileOf(id: string): string {
    return path.join(this.directory, id);
  }

  override async create(upload: Upload): Promise<Upload> {
    await this.prune();
    return super.create(upload);
  }

  override async write(body: Readable, id: string, offset: number): Promise<number> {
    const writer = new AbortController();
    this.writers.set(id, writer);
    try {
      const metered = Readable.from(this.meter(addAbortSignal(writer.signal, body)), { objectMode: false });
      return await super.write(metered, id, offset);
    } finally {
      this.writers.delete(id);
    }
  }

  /** An accepted upload still answers as complete, for a client that missed the last reply. */
  override async getUpload(id: string): Promise<Upload> {
    const record = await this.configstore.get(id);
    return record && isAccepted(record) ? new Upload(record) : super.getUpload(id);
  }

  async wasAccepted(id: string): Promise<boolean> {
    const record = await this.configstore.get(id);
    return record !== undefined && isAccepted(record);
  }

  async markAccepted(upload: Upload): Promise<void> {
    await this.configstore.set(upload.id, new Upload({ ...upload, storage: { type: "accepted", path: "" } }));
    await rm(this.fileOf(upload.id), { force: true });
  }

  override async remove(id: string): Promise<void> {
    // A file keeps its space for as long as it is open.
    this.writers.get(id)?.abort();
    await Promise.all([id, `${id}.json`].map((name) => rm(this.fileOf(name), { force: true })));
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
    const names = (await readdir(this.directory).catch(ignoreMissing)) ?? [];
    const ids = [...new Set(names.map((name) => name.replace(/\.json$/, "")))].filter((id) =>
      UPLOAD_ID.test(id),
    );
    return Promise.all(
      ids.map(async (id) => {
        const data = await stat(this.fileOf(id)).catch(ignoreMissing);
        const touched = data ?? (await stat(this.fileOf(`${id}.json`)).catch(ignoreMissing));
        return { id, tokenId: tokenOfUpload(id), bytes: data?.size ?? 0, touchedAt: touched?.mtimeMs ?? 0 };
      }),
    );
  }
}

function isAccepted(record: Upload): boolean {
  return record.storage?.type === "accepted";
}

export const incomingStore = singleton(
  "incoming-uploads",
  () =>
    new IncomingStore(uploadsFolder("incoming"), {
      count: MAX_UPLOADS,
      bytes: FULL_SIZE_UPLOADS * config().MAX_UPLOAD_BYTES,
    }),
);
