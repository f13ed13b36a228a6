import { createReadStream } from "node:fs";
import { buffer } from "node:stream/consumers";
import { fileTypeFromFile } from "file-type";

const SAMPLE_BYTES = 64 * 1024;

/** The type of a file by its bytes alone. A name or a header is only the uploader's claim. */
export async function detectMimeType(file: string): Promise<string> {
  const sample = await buffer(createReadStream(file, { end: SAMPLE_BYTES - 1 }));
  const detected = await fileTypeFromFile(file).catch(() => undefined);
  // Signatures as short as "BM" or "MZ" also begin ordinary sentences.
  if (isText(sample) && !TEXT_FORMATS.test(detected?.mime ?? "")) return "text/plain; charset=utf-8";
  return detected?.mime ?? "application/octet-stream";
}

const TEXT_FORMATS = /^text\/|^application\/(pdf|rtf|xml|postscript)$/;

function isText(sample: Buffer): boolean {
  try {
    // A full sample may end inside a character.
    const text = new TextDecoder("utf-8", { fatal: true }).decode(sample, {
      stream: sample.length === SAMPLE_BYTES,
    });
    return text !== "" && !/[\0-\x08\x0e-\x1a]/.test(text);
  } catch {
    return false;
  }
}
