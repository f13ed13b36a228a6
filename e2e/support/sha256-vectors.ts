import { readFileSync } from "node:fs";
import { join } from "node:path";

/** NIST's SHA-256 test vectors from `SEALSTONE_VECTORS`, or none where that is unset. */
export function sha256Vectors(): { message: Buffer<ArrayBuffer>; hash: string }[] {
  const folder = process.env.SEALSTONE_VECTORS;
  if (!folder) return [];
  const vectors = ["SHA256ShortMsg.rsp", "SHA256LongMsg.rsp"]
    .map((name) => readFileSync(join(folder, "sha256", name), "utf8"))
    .flatMap((text) => [...text.matchAll(/Len = (\d+)\s+Msg = (\w+)\s+MD = (\w+)/g)])
    .map(([, bits, message, digest]) => ({
      message: Buffer.from(message!, "hex").subarray(0, Number(bits) / 8),
      hash: `0x${digest}`,
    }));
  if (vectors.length === 0) throw new Error(`No SHA-256 vectors were found in ${folder}`);
  return vectors;
}
