import { createHash, randomUUID } from "node:crypto";
import { createReadStream, createWriteStream, existsSync } from "node:fs";
import { mkdir, readFile, rename, rm, stat } from "node:fs/promises";
import path from "node:path";
import type { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { toHex } from "viem";
import { publicKeyToAddress } from "viem/accounts";
import { writeAtomically } from "@/lib/local/files";

export interface StoredItem {
  id: string;
  receivedAt: number;
  tags: { name: string; value: string }[];
  dataStart: number;
  dataSize: number;
}

export const MAX_ITEM_BYTES = 4 * 2 ** 30;
const ETHEREUM_SIGNATURE = 3;
/** Every kind of signature ends no earlier than this, so these bytes tell one item from another. */
const HEAD_BYTES = 66;

export interface PostedItem extends StoredItem {
  signer: string;
}

/** ANS-104 data items on disk, each as it was signed, beside a JSON file that describes it. */
export class ItemStore {
  private readonly arriving = new Set<string>();

  private constructor(private readonly folder: string) {}

  static async open(folder: string): Promise<ItemStore> {
    await rm(path.join(folder, "incoming"), { recursive: true, force: true });
    await mkdir(path.join(folder, "incoming"), { recursive: true });
    return new ItemStore(folder);
  }

  /** An item that is stored already is taken again, as a bundler does. */
  async add(body: Readable): Promise<PostedItem | "under way" | "invalid"> {
    const draft = path.join(this.folder, "incoming", randomUUID());
    const { arriving } = this;
    let head = Buffer.alloc(0);
    let isFirst = false;
    async function* watched(): AsyncGenerator<Buffer> {
      let bytes = 0;
      for await (const chunk of body as AsyncIterable<Buffer>) {
        if (head.length < HEAD_BYTES) {
          head = Buffer.concat([head, chunk]).subarray(0, HEAD_BYTES);
          isFirst = head.length === HEAD_BYTES && !arriving.has(head.toString("hex"));
          if (isFirst) arriving.add(head.toString("hex"));
        }
        // What is cut short here fails the check of its signature.
        if ((bytes += chunk.length) <= MAX_ITEM_BYTES) yield chunk;
      }
    }
    try {
      await pipeline(watched, createWriteStream(draft, { flush: true }));
      if (head.length === HEAD_BYTES && !isFirst) return "under way";
      const item = await readSignedItem(draft);
      if (item && !(await this.find(item.id))) await this.keep(item, draft);
      return item ?? "invalid";
    } finally {
      if (isFirst) arriving.delete(head.toString("hex"));
      await rm(draft, { force: true });
    }
  }

  private async keep(item: StoredItem, draft: string): Promise<void> {
    const file = path.join(this.folder, item.id);
    await writeAtomically(`${draft}.json`, JSON.stringify(item));
    await rename(draft, file);
    await rename(`${draft}.json`, `${file}.json`);
  }

  async find(id: string): Promise<StoredItem | undefined> {
    const file = path.join(this.folder, `${id}.json`);
    if (!/^[\w-]{43}$/.test(id) || !existsSync(file)) return undefined;
    return JSON.parse(await readFile(file, "utf8")) as StoredItem;
  }

  readData({ id, dataStart }: StoredItem, start: number, end: number): Readable {
    return createReadStream(path.join(this.folder, id), {
      start: dataStart + start,
      end: dataStart + end - 1,
    });
  }
}

async function readSignedItem(file: string): Promise<PostedItem | undefined> {
  // This import is slow, and most starts never need it.
  const { FileDataItem } = await import("@dha-team/arbundles/file");
  if (!(await FileDataItem.verify(file).catch(() => false))) return undefined;
  const item = new FileDataItem(file);
  const dataStart = await item.dataStart();
  const owner = await item.rawOwner();
  return {
    signer:
      (await item.signatureType()) === ETHEREUM_SIGNATURE
        ? publicKeyToAddress(toHex(owner))
        : createHash("sha256").update(owner).digest("base64url"),
    id: createHash("sha256")
      .update(await item.rawSignature())
      .digest("base64url"),
    receivedAt: Date.now(),
    tags: await item.tags(),
    dataStart,
    dataSize: (await stat(file)).size - dataStart,
  };
}
