import { createCRC32, createSHA256 } from "hash-wasm";
import { SealstoneError } from "../errors";
import { slicesOf } from "../files/blob-slices";

const ASIC_TYPE = "application/vnd.etsi.asic-s+zip";
/** What a ZIP file holds without the ZIP64 extension, less room for the record. */
const MAX_FILE_BYTES = 2 ** 32 - 2 ** 20;
const [ZIP_VERSION, UTF8_NAMES, FIRST_DAY_OF_1980] = [10, 0x800, 0x21];

interface Entry {
  name: string;
  content: Blob;
  crc: number;
}

export function assertAsicSize(name: string, bytes: number): void {
  if (bytes <= MAX_FILE_BYTES) return;
  throw new SealstoneError(
    "TooLarge",
    `${name} is too large for an ASiC container, which holds under 4 GiB. Keep its .ers file beside it.`,
  );
}

/**
 * Packs a file with its RFC 4998 record as ASiC-S. `hash` is what the record is of, and another file is refused.
 * The result refers to the file and does not copy it, so memory stays flat.
 */
export async function packAsic(
  { name, content }: { name: string; content: Blob },
  hash: string,
  record: Uint8Array,
): Promise<Blob> {
  assertAsicSize(name, content.size);
  const sha256 = await createSHA256();
  const file = await entryOf(entryName(name), content, (slice) => sha256.update(slice));
  if (`0x${sha256.digest("hex")}` !== hash.toLowerCase())
    throw new SealstoneError("HashMismatch", `${name} is not the file that this proof is of.`);
  return zip([
    await entryOf("mimetype", new Blob([ASIC_TYPE])),
    file,
    await entryOf("META-INF/evidencerecord.ers", new Blob([Uint8Array.from(record)])),
  ]);
}

/** The file must lie at the top, and not pass for one of the container's own. */
function entryName(name: string): string {
  const flat = name.replace(/[/\\\p{Cc}]/gu, "_");
  return /^(mimetype|meta-inf|\.*)$/i.test(flat) ? `file-${flat}` : flat;
}

async function entryOf(name: string, content: Blob, see?: (slice: Uint8Array) => void): Promise<Entry> {
  const crc = await createCRC32();
  for await (const slice of slicesOf(content)) {
    crc.update(slice);
    see?.(slice);
  }
  return { name, content, crc: parseInt(crc.digest("hex"), 16) };
}

/** Stored entries with their sizes in front. Streaming writers put those behind, which Java's reader refuses. */
function zip(entries: Entry[]): Blob {
  const [body, directory]: [BlobPart[], BlobPart[]] = [[], []];
  for (const { name, content, crc } of entries) {
    const nameBytes = new TextEncoder().encode(name);
    const offset = new Blob(body).size;
    const facts = [
      shorts(ZIP_VERSION, UTF8_NAMES, 0, 0, FIRST_DAY_OF_1980),
      longs(crc, content.size, content.size),
      shorts(nameBytes.length, 0),
    ];
    body.push(longs(0x04034b50), ...facts, nameBytes, content);
    // Made on Unix, with mode 644: `unzip` takes a name from DOS for a code page, whatever the flag says.
    const [madeBy, attributes] = [shorts(0x300 + ZIP_VERSION), longs(0o100644 * 2 ** 16, offset)];
    directory.push(longs(0x02014b50), madeBy, ...facts, shorts(0, 0, 0), attributes, nameBytes);
  }
  const end = [
    longs(0x06054b50),
    shorts(0, 0, entries.length, entries.length),
    longs(new Blob(directory).size, new Blob(body).size),
    shorts(0),
  ];
  return new Blob([...body, ...directory, ...end], { type: ASIC_TYPE });
}

function shorts(...values: number[]): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(values.flatMap((value) => [value & 255, value >>> 8]));
}

function longs(...values: number[]): Uint8Array<ArrayBuffer> {
  return shorts(...values.flatMap((value) => [value & 0xffff, value >>> 16]));
}
