import { createSHA256 } from "hash-wasm";
import { slicesOf } from "@/lib/core/files/blob-slices";
import type { Hex } from "@/lib/core/values/hash";
import { rememberSize } from "./hashed-sizes";

/** The SHA-256 of bytes, a text as UTF-8, a `File` or a stream, in flat memory. */
export async function hashFile(
  content: Uint8Array | string | Blob | AsyncIterable<Uint8Array>,
): Promise<Hex> {
  const sha256 = await createSHA256();
  const whole = typeof content === "string" ? new TextEncoder().encode(content) : content;
  let size = 0;
  for await (const chunk of whole instanceof Uint8Array
    ? [whole]
    : whole instanceof Blob
      ? slicesOf(whole)
      : whole) {
    sha256.update(chunk);
    size += chunk.length;
  }
  const hash: Hex = `0x${sha256.digest()}`;
  rememberSize(hash, size);
  return hash;
}
