import { SealstoneError } from "@/lib/core/errors";
import { decodeText } from "@/lib/core/text/decode";
import { formatBytes } from "@/lib/core/text/format";
import { parseStrictJson } from "@/lib/core/text/strict-json";

export const DEFAULT_BODY_BYTES = 256 * 1024;
const MAX_DEPTH = 32;

/** Reads a body, and stops as soon as it passes the limit. */
export async function readBytes(request: Request, maxBytes: number): Promise<Buffer> {
  const tooLarge = (): SealstoneError =>
    new SealstoneError("TooLarge", `The request's body is over the limit of ${formatBytes(maxBytes)}.`);
  if (Number(request.headers.get("content-length")) > maxBytes) throw tooLarge();

  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of request.body ?? []) {
    if ((size += chunk.length) > maxBytes) throw tooLarge();
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** An empty body is an empty object. */
export async function readJson(request: Request, maxBytes: number): Promise<unknown> {
  const text = decodeText(await readBytes(request, maxBytes), "The request's body");
  if (text.trim() === "") return {};
  const body = parseStrictJson(text, "The request's body", { maxDepth: MAX_DEPTH, verbatim: "payload" });
  assertStorable(text);
  return body;
}

/** JSON can spell two things that Postgres cannot store: NUL, and half of a surrogate pair. */
function assertStorable(json: string): void {
  if (!json.includes("\\u")) return;
  for (const [, bad] of json.matchAll(/\\ud[89ab]..\\ud[c-f]..|(\\u0000|\\ud[89a-f]..)|\\./gi)) {
    if (bad) throw new SealstoneError("InvalidInput", `The request's body holds ${bad}, which is not text.`);
  }
}
