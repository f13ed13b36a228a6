import { messageOf, SealstoneError } from "@/lib/core/errors";
import { decodeText } from "@/lib/core/text/decode";
import { formatBytes } from "@/lib/core/text/format";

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
  assertShallow(text);
  assertStorable(text);
  try {
    return text.trim() === "" ? {} : JSON.parse(text);
  } catch (error) {
    // Node quotes the text around the fault, which may be a secret.
    const position = /position \d+/.exec(messageOf(error))?.[0];
    throw new SealstoneError(
      "InvalidInput",
      `The request's body is not JSON${position ? `: see ${position}` : ""}.`,
    );
  }
}

function assertShallow(json: string): void {
  let depth = 0;
  let inString = false;
  for (let at = 0; at < json.length; at++) {
    const character = json[at];
    if (character === '"') inString = !inString;
    else if (inString) {
      if (character === "\\") at++;
    } else if (character === "]" || character === "}") depth--;
    else if ((character === "[" || character === "{") && ++depth > MAX_DEPTH) {
      throw new SealstoneError(
        "InvalidInput",
        `The request's body is nested more than ${MAX_DEPTH} levels deep.`,
      );
    }
  }
}

/** JSON can spell two things that Postgres cannot store: NUL, and half of a surrogate pair. */
function assertStorable(json: string): void {
  for (const [, bad] of json.matchAll(/\\ud[89ab]..\\ud[c-f]..|(\\u0000|\\ud[89a-f]..)|\\./gi)) {
    if (bad) throw new SealstoneError("InvalidInput", `The request's body holds ${bad}, which is not text.`);
  }
}
