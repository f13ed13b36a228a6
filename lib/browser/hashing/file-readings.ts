import { assertMarkedSize, markedText } from "@/lib/core/files/marked-text";
import { onlyReading, type Readings, readingsOf, SMALL_TEXT_BYTES } from "@/lib/core/files/readings";
import type { Hex } from "@/lib/core/values/hash";

/** The hashes to verify a file by. `hash` is how the caller hashes, and may throw to give up. */
export async function fileReadings(
  file: File,
  marked: boolean,
  hash: (file: File) => Promise<Hex>,
): Promise<Readings> {
  if (!marked && file.size > SMALL_TEXT_BYTES) return onlyReading(await hash(file));
  const bytes = await wholeFile(file);
  return readingsOf({ name: file.name, bytes, marked }, (form) => hash(new File([form], file.name)));
}

/** A file that holds just the marked text of another, to certify in its place. */
export async function markedFile(file: File): Promise<File> {
  return new File([markedText(file.name, await wholeFile(file)).bytes], file.name, { type: file.type });
}

async function wholeFile(file: File): Promise<Uint8Array<ArrayBuffer>> {
  assertMarkedSize(file.name, file.size);
  return new Uint8Array(await file.arrayBuffer());
}
