// A file's name is bytes, and need not be UTF-8. In our strings each byte above 127 of such a name is the lone
// surrogate U+DC00 + byte, as in Python, so that the name leads back to its file.
import { isUtf8 } from "node:buffer";
import { existsSync, readdirSync } from "node:fs";
import path from "node:path";
import { SealstoneError } from "@/lib/core/errors";

export function nameOf(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  return String.fromCharCode(...Array.from(bytes, (byte) => (byte < 128 ? byte : 0xdc00 + byte)));
}

/** What to give the file system, or to print as `sha256sum` does. */
export function onDisk(text: string): string | Buffer {
  if (text.isWellFormed()) return text;
  const isByte = (character: string): boolean => !character.isWellFormed();
  return Buffer.concat(
    [...text].map((it) => (isByte(it) ? Buffer.of(it.charCodeAt(0) & 255) : Buffer.from(it))),
  );
}

/** Node has put U+FFFD for such bytes in an argument. The folder tells which they were. */
export function restoreName(given: string): string {
  if (!given.includes("\uFFFD") || existsSync(given)) return given;
  const folder = restoreName(path.dirname(given));
  if (!existsSync(onDisk(folder))) return given;
  const [name, another] = readdirSync(onDisk(folder), "buffer").filter(
    (bytes) => bytes.toString() === path.basename(given),
  );
  if (another)
    throw new SealstoneError(
      "InvalidInput",
      `${given} cannot be read: its name is not UTF-8, and fits several files. Name their folder.`,
    );
  return name ? path.join(folder, nameOf(name)) : given;
}
