import { createSHA256 } from "hash-wasm";
import { slicesOf } from "@/lib/core/files/blob-slices";
import type { Hex } from "@/lib/core/values/hash";

/** The SHA-256 of bytes, a text as UTF-8, a `File` or a stream, in flat memory. */
export async function hashFile(
  content: Uint8Array | string | Blob | AsyncIterable<Uint8Array>,
): Promise<Hex> {
  const sha256 = await createSHA256();
  if (typeof content === "string" || content instanceof Uint8Array) sha256.update(content);
  else for await (const chunk of content instanceof Blob ? slicesOf(content) : content) sha256.update(chunk);
  return `0x${sha256.digest()}`;
}
