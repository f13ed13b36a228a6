import { createSHA256 } from "hash-wasm";
import type { Hex } from "@/lib/core/hash";

/** The SHA-256 of bytes, a text as UTF-8, a `File` or a stream, in flat memory. */
export async function hashFile(
  content: Uint8Array | string | Blob | AsyncIterable<Uint8Array>,
): Promise<Hex> {
  const sha256 = await createSHA256();
  if (typeof content === "string" || content instanceof Uint8Array) sha256.update(content);
  else for await (const chunk of content instanceof Blob ? slices(content) : content) sha256.update(chunk);
  return `0x${sha256.digest()}`;
}

const SLICE_BYTES = 4 * 1024 ** 2;

async function* slices(blob: Blob): AsyncGenerator<Uint8Array> {
  for (let at = 0; at < blob.size; at += SLICE_BYTES) {
    yield new Uint8Array(await blob.slice(at, at + SLICE_BYTES).arrayBuffer());
  }
}
