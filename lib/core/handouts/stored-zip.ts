// fflate writes no ZIP64, so it stops at 65,535 files and 4 GiB. Sections are those of PKWARE's APPNOTE.TXT.
import { createCRC32 } from "hash-wasm";

export interface ZipEntry {
  name: string;
  bytes: Uint8Array<ArrayBuffer>;
}

type Field = [bytes: 2 | 4 | 8, value: number];

const [MAX_16, MAX_32] = [0xffff, 0xffffffff];
const [PLAIN_VERSION, ZIP64_VERSION, MADE_ON_UNIX, UTF8_NAMES] = [20, 45, 3 << 8, 1 << 11];
/** A regular file that only its owner may read and write. */
const PRIVATE_FILE = 0o100600 * 2 ** 16;
const ENTRIES_IN_A_PART = 1_000;

/** A ZIP of files that are compressed already, piece by piece. Of each file it keeps only the directory's line. */
export async function* storedZip(entries: AsyncIterable<ZipEntry>): AsyncGenerator<Uint8Array<ArrayBuffer>> {
  const [crc32, now] = [await createCRC32(), new Date()];
  const time = (now.getHours() << 11) | (now.getMinutes() << 5) | (now.getSeconds() >> 1);
  const day = ((now.getFullYear() - 1980) << 9) | ((now.getMonth() + 1) << 5) | now.getDate();
  const directory: number[][] = [];
  const parts: Uint8Array<ArrayBuffer>[] = [];
  let [offset, count] = [0, 0];

  for await (const entry of entries) {
    const [name, size] = [new TextEncoder().encode(entry.name), entry.bytes.length];
    const isFar = offset >= MAX_32;
    const checksum = parseInt(crc32.init().update(entry.bytes).digest(), 16);
    const shared = [
      ...fields([2, isFar ? ZIP64_VERSION : PLAIN_VERSION], [2, UTF8_NAMES], [2, 0], [2, time], [2, day]),
      ...fields([4, checksum], [4, size], [4, size], [2, name.length]),
    ];
    // 4.3.7, 4.5.3 and 4.3.12
    const header = Uint8Array.from([...fields([4, 0x04034b50]), ...shared, ...fields([2, 0]), ...name]);
    const extra = isFar ? fields([2, 1], [2, 8], [8, offset]) : [];
    directory.push([
      ...fields([4, 0x02014b50], [2, MADE_ON_UNIX | ZIP64_VERSION]),
      ...shared,
      ...fields([2, extra.length], [2, 0], [2, 0], [2, 0], [4, PRIVATE_FILE], [4, Math.min(offset, MAX_32)]),
      ...name,
      ...extra,
    ]);
    if (++count % ENTRIES_IN_A_PART === 0) parts.push(Uint8Array.from(directory.splice(0).flat()));
    yield header;
    yield entry.bytes;
    offset += header.length + size;
  }
  parts.push(Uint8Array.from(directory.flat()));
  yield* parts;
  yield Uint8Array.from(
    ending(
      count,
      offset,
      parts.reduce((sum, { length }) => sum + length, 0),
    ),
  );
}

/** 4.3.14 to 4.3.16 */
function ending(count: number, start: number, size: number): number[] {
  const few = Math.min(count, MAX_16);
  const plain = fields(
    [4, 0x06054b50],
    [4, 0],
    [2, few],
    [2, few],
    [4, size],
    [4, Math.min(start, MAX_32)],
    [2, 0],
  );
  if (count < MAX_16 && start < MAX_32) return plain;
  return [
    ...fields([4, 0x06064b50], [8, 44], [2, ZIP64_VERSION], [2, ZIP64_VERSION], [4, 0], [4, 0]),
    ...fields([8, count], [8, count], [8, size], [8, start]),
    ...fields([4, 0x07064b50], [4, 0], [8, start + size], [4, 1]),
    ...plain,
  ];
}

/** Each number's bytes, the lowest first. */
function fields(...all: Field[]): number[] {
  const bytes: number[] = [];
  for (const [length, value] of all)
    for (let at = 0, rest = value; at < length; at++, rest = Math.floor(rest / 256)) bytes.push(rest % 256);
  return bytes;
}
