import { SealstoneError } from "../errors";
import { byteString } from "../text/decode";
import { formatBytes } from "../text/format";

const [OPENING, CLOSING] = ["<hash-start>", "</hash-end>"];
const MAX_MARKED_BYTES = 64 * 1024 ** 2;

type Bytes = Uint8Array<ArrayBuffer>;

export interface MarkedText {
  /** From after the opening tag's line end to right before the closing tag. */
  bytes: Bytes;
  /** The same with that line end in front, as some published documents hashed it. */
  withLineEnd: Bytes;
}

export function assertMarkedSize(name: string, bytes: number): void {
  if (bytes <= MAX_MARKED_BYTES) return;
  throw new SealstoneError(
    "TooLarge",
    `${name} is over the ${formatBytes(MAX_MARKED_BYTES)} that marked text may have.`,
  );
}

/** The part of a document that its own recorded hash covers, byte for byte. */
export function markedText(name: string, document: Bytes): MarkedText {
  assertMarkedSize(name, document.length);
  const text = byteString(document);
  if (/^(\xff\xfe|\xfe\xff)/.test(text))
    throw invalid(`${name} is saved as UTF-16. Marked text is read from UTF-8.`);
  const opening = findTag(name, text, OPENING);
  const closing = findTag(name, text, CLOSING);
  if (closing.start < opening.start) throw invalid(`${name} has ${CLOSING} before ${OPENING}.`);
  const afterLineEnd = opening.lineEnd + (text.startsWith("\r\n", opening.lineEnd) ? 2 : 1);
  return {
    bytes: document.subarray(afterLineEnd, closing.start),
    withLineEnd: document.subarray(opening.lineEnd, closing.start),
  };
}

function findTag(name: string, text: string, tag: string): { start: number; lineEnd: number } {
  const alone = text.matchAll(new RegExp(`^((?:\xef\xbb\xbf)?[ \\t]*)${tag}[ \\t]*$`, "gm"));
  const [first, second] = alone;
  if (!first) throw invalid(`${name} has no ${tag} alone on a line.`);
  if (second) {
    const line = (at: number): number => text.slice(0, at).split(/\r\n|\r|\n/).length;
    throw invalid(`${name} has ${tag} twice, on lines ${line(first.index)} and ${line(second.index)}.`);
  }
  return { start: first.index + (first[1]?.length ?? 0), lineEnd: first.index + first[0].length };
}

function invalid(message: string): SealstoneError {
  return new SealstoneError("InvalidInput", message);
}
