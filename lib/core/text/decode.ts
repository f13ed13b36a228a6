import { SealstoneError } from "../errors";

/** Decodes JSON or the like as editors save it: UTF-8 or UTF-16, with or without a byte-order mark. */
export function decodeText(bytes: Uint8Array, what: string): string {
  try {
    return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch (cause) {
    throw new SealstoneError("InvalidInput", `${what} is not text in UTF-8 or UTF-16.`, { cause });
  }
}

/** Told from the first two bytes. */
export function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  return (first === 0xfe && second === 0xff) || (first === 0 && second !== 0) ? "utf-16be" : "utf-8";
}

/** One character for each byte, ASCII as itself, so that a place in the string is a place in the bytes. */
export function byteString(bytes: Uint8Array): string {
  return new TextDecoder("latin1").decode(bytes);
}
