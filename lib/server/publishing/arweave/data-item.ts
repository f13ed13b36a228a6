import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import type { Hex } from "@/lib/core/values/hash";

/** A signed ANS-104 data item, whose data stays on disk. */
export interface DataItem {
  id: string;
  size: number;
  read: () => Readable;
}

/** The same file, tags and key always give the same id, so signing and posting again is safe. */
export async function signFile(file: string, tags: Record<string, string>, key: Hex): Promise<DataItem> {
  // This import is slow, and only an instance that publishes needs it.
  const arbundles = await import("@dha-team/arbundles");
  // With nothing to append, the signer's output is the item's header alone.
  const header = await buffer(
    await arbundles.streamSigner(
      createReadStream(file),
      Readable.from([]),
      new arbundles.EthereumSigner(key.slice(2)),
      {
        tags: Object.entries(tags).map(([name, value]) => ({ name, value })),
      },
    ),
  );

  async function* bytes(): AsyncGenerator<Buffer> {
    yield header;
    yield* createReadStream(file);
  }

  return {
    id: createHash("sha256").update(new arbundles.DataItem(header).rawSignature).digest("base64url"),
    size: header.length + (await stat(file)).size,
    read: () => Readable.from(bytes()),
  };
}
