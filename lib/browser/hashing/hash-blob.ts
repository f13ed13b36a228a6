import { createSHA256 } from "hash-wasm";
import { assertWhole, slicesOf } from "@/lib/core/files/blob-slices";
import type { Hex } from "@/lib/core/values/hash";

type OnBytes = (count: number) => void;

/** WebCrypto is the quickest start, but needs the whole file in memory. */
export const WHOLE_FILE_LIMIT = 16 * 2 ** 20;
const CHUNK_BYTES = 4 * 2 ** 20;
const FIRST_PATIENCE_MS = 2_000;

/** The SHA-256 of a blob, in flat memory. `onBytes` hears the length of each piece once it is hashed. */
export async function hashBlob(blob: Blob, onBytes: OnBytes): Promise<Hex> {
  // Plain HTTP, other than on localhost, has no `crypto.subtle`.
  if (blob.size <= WHOLE_FILE_LIMIT && globalThis.crypto?.subtle) {
    const bytes = await blob.arrayBuffer();
    assertWhole(blob, bytes.byteLength);
    const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes));
    onBytes(blob.size);
    return `0x${Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("")}`;
  }
  const hasher = await createSHA256();
  let length = 0;
  for await (const chunk of chunksOf(blob)) {
    hasher.update(chunk);
    length += chunk.length;
    onBytes(chunk.length);
  }
  assertWhole(blob, length);
  return `0x${hasher.digest("hex")}`;
}

function chunksOf(blob: Blob): AsyncIterable<Uint8Array> {
  // A deleted file also reports no bytes, and only a real read tells it from an empty one.
  if (blob.size === 0) return wholeOf(blob);
  try {
    return refills(blob, readerOf(blob));
  } catch {
    return slicesOf(blob);
  }
}

const readerOf = (blob: Blob): ReadableStreamBYOBReader => blob.stream().getReader({ mode: "byob" });

/**
 * Each chunk is a view of the same buffer, valid until the next one is asked for. Chromium sometimes never
 * answers a read, mostly one past the last byte. So that one is not made, and any other is made anew.
 */
async function* refills(blob: Blob, first: ReadableStreamBYOBReader): AsyncIterable<Uint8Array> {
  const newBuffer = (): ArrayBuffer => new ArrayBuffer(Math.min(blob.size, CHUNK_BYTES));
  let [reader, buffer, patienceMs] = [first, newBuffer(), FIRST_PATIENCE_MS];
  for (let offset = 0; offset < blob.size;) {
    const read = await within(patienceMs, reader.read(new Uint8Array(buffer)));
    if (!read) {
      reader.cancel().catch(() => {});
      // A slow disk must get through in the end.
      [reader, buffer, patienceMs] = [readerOf(blob.slice(offset)), newBuffer(), 2 * patienceMs];
      continue;
    }
    if (read.done) return;
    offset += read.value.length;
    yield read.value;
    buffer = read.value.buffer;
  }
}

function within<Value>(ms: number, work: Promise<Value>): Promise<Value | undefined> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => resolve(undefined), ms);
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

async function* wholeOf(blob: Blob): AsyncIterable<Uint8Array> {
  yield new Uint8Array(await blob.arrayBuffer());
}
