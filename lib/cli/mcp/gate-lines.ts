import type { Writable } from "node:stream";

export const MAX_MESSAGE_BYTES = 128 * 1024 ** 2;
export const TOO_LARGE = "has more than 128 MiB, which is the gate's limit.";

const NEWLINE = Buffer.from("\n");

/** Takes a line with its newline. A promise means that the reader is behind, and the writer should wait. */
export type LineSink = (line: Buffer) => Promise<void> | void;

/** Each line with its newline. One past the limit is not kept: it gives `undefined`, as soon as that is known. */
export async function* linesOf(
  chunks: AsyncIterable<Buffer> | Iterable<Buffer>,
  limit = MAX_MESSAGE_BYTES,
): AsyncGenerator<Buffer | undefined> {
  let parts: Buffer[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    for (let start = 0; start < chunk.length;) {
      const end = chunk.indexOf(0x0a, start) + 1;
      const part = chunk.subarray(start, end || chunk.length);
      const wasKept = size <= limit;
      start += part.length;
      size += part.length;
      if (size <= limit) parts.push(part);
      else if (wasKept) {
        parts = [];
        yield undefined;
      }
      if (!end) break;
      if (size <= limit) yield Buffer.concat(parts);
      [parts, size] = [[], 0];
    }
  }
  if (parts.length > 0) yield Buffer.concat([...parts, NEWLINE]);
}

export function sinkOf(stream: Writable): LineSink {
  let drained: Promise<void> | undefined;
  return (line) => {
    if (!stream.writable || stream.write(line)) return;
    return (drained ??= new Promise((resolve) => {
      const done = (): void => {
        stream.off("drain", done).off("close", done);
        drained = undefined;
        resolve();
      };
      stream.on("drain", done).on("close", done);
    }));
  };
}

/** JSON from an HTTP body or event, where a line break can only be space between its tokens. */
export function asLine(json: Buffer): Buffer {
  const line = Buffer.concat([json, NEWLINE]);
  for (const byte of [0x0a, 0x0d])
    for (let at = json.indexOf(byte); at !== -1; at = json.indexOf(byte, at + 1)) line[at] = 0x20;
  return line;
}

/** A whole HTTP body, or `undefined` past the limit. */
export async function bodyOf(chunks: AsyncIterable<Buffer>): Promise<Buffer | undefined> {
  const parts: Buffer[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    if ((size += chunk.length) > MAX_MESSAGE_BYTES) return undefined;
    parts.push(chunk);
  }
  return Buffer.concat(parts);
}
