import { createHash, randomUUID } from "node:crypto";
import { createReadStream, createWriteStream, existsSync } from "node:fs";
import { mkdir, readFile, rename, rm, stat } from "node:fs/promises";
import path from "node:path";
import type { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { writeAtomically } from "@/lib/local/files";

export interface StoredItem {
  id: string;
  receivedAt: number;
  tags: { name: string; value: string }[];
  dataStart: number;
  dataSize: number;
}

/** ANS-104 data items on disk, each as it was signed, beside a JSON file that describes it. */
export class ItemStore {
  private constructor(private readonly folder: string) {}

  static async open(folder: string): Promise<ItemStore> {
    await rm(path.join(folder, "incoming"), { recursive: true, force: true });
    await mkdir(path.join(folder, "incoming"), { recursive: true });
    return new ItemStore(folder);
  }

  async add(body: Readable): Promise<StoredItem | "duplicate" | "invalid"> {
    const draft = path.join(this.folder, "incoming", randomUUID());
    try {
      await pipeline(body, createWriteStream(draft, { flush: true }));
      const item = await readSignedItem(draft);
      if (!item) return "invalid";
      const file = path.join(this.folder, item.id);
      if (existsSync(`${file}.json`)) return "duplicate";
      await writeAtomically(`${draft}.json`, JSON.stringify(item));
      await rename(draft, file);
      await rename(`${draft}.json`, `${file}.json`);
      return item;
    } finally {
      await rm(draft, { force: true });
    }
  }

  async find(id: string): Promise<StoredItem | undefined> {
    const file = path.join(this.folder, `${id}.json`);
    if (!/^[\w-]{43}$/.test(id) || !existsSync(file)) return undefined;
    return JSON.parse(await readFile(file, "utf8")) as StoredItem;
  }

  readData(item: StoredItem): Readable {
    return createReadStream(path.join(this.folder, item.id), { start: item.dataStart });
  }
}

async function readSignedItem(file: string): Promise<StoredItem | undefined> {
  // This import is slow, and most starts never need it.
  const { FileDataItem } = await import("@dha-team/arbundles/file");
  if (!(await FileDataItem.verify(file).catch(() => false))) return undefined;
  const item = new FileDataItem(file);
  const dataStart = await item.dataStart();
  return {
    id: createHash("sha256")
      .update(await item.rawSignature())
      .digest("base64url"),
    receivedAt: Date.now(),
    tags: await item.tags(),
    dataStart,
    dataSize: (await stat(file)).size - dataStart,
  };
}
