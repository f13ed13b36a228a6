import { Inflate, strFromU8 } from "fflate";
import { formatBytes } from "../text/format";
import { damaged, invalid, tooLarge } from "./limits";

const MAX_UNPACKED_BYTES = 600 * 1024 ** 2;
/** A workbook of near-equal rows shrinks up to 150 times, and a bomb about 1,000 times. */
const [MAX_RATIO, RATIO_FREE_BYTES] = [250, 8 * 1024 ** 2];
const MAX_ENTRIES = 20_000;
/** Unpacks to at most 8 MiB. */
const SLICE_BYTES = 8 * 1024;
const IN_ZIP64 = 0xffff_ffff;

export const HAS_PASSWORD = "This workbook has a password. Save it without one, as xlsx or CSV.";

export interface Entry {
  packed: Uint8Array;
  method: number;
  size: number;
  crc: number;
}

/** The entries by their path in lower case. fflate's own readers trust the sizes, and cannot see an overlap. */
export function zipEntries(bytes: Uint8Array): Map<string, Entry> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const u16 = (at: number): number => view.getUint16(at, true);
  const u32 = (at: number): number => view.getUint32(at, true);
  const u64 = (at: number): number => u32(at) + u32(at + 4) * 2 ** 32;

  let end = bytes.length - 22;
  while (u32(end) !== 0x06054b50) if (--end < bytes.length - 66_000) throw damaged();
  const end64 = end >= 20 && u32(end - 20) === 0x07064b50 ? u64(end - 12) : undefined;
  const count = end64 === undefined ? u16(end + 10) : u64(end64 + 32);
  let at = end64 === undefined ? u32(end + 16) : u64(end64 + 48);
  if (count > MAX_ENTRIES) throw tooLarge("This workbook has too many parts.");

  const entries = new Map<string, Entry>();
  const spans: [number, number][] = [];
  while (spans.length < count) {
    if (u32(at) !== 0x02014b50) throw damaged();
    if (u16(at + 8) & 1) throw invalid(HAS_PASSWORD);
    const extras = at + 46 + u16(at + 28);
    const extrasEnd = extras + u16(at + 30);
    let wide = extras;
    while (wide < extrasEnd && u16(wide) !== 1) wide += 4 + u16(wide + 2);
    wide -= 4;
    const field = (offset: number): number =>
      u32(at + offset) === IN_ZIP64 ? u64((wide += 8)) : u32(at + offset);
    const [size, packedSize, local] = [field(24), field(20), field(42)];
    const start = local + 30 + u16(local + 26) + u16(local + 28);
    const name = pathKey(strFromU8(bytes.subarray(at + 46, extras)));
    if (u32(local) !== 0x04034b50 || start + packedSize > bytes.length || entries.has(name)) throw damaged();
    const packed = bytes.subarray(start, start + packedSize);
    entries.set(name, { packed, method: u16(at + 10), size, crc: u32(at + 16) });
    spans.push([local, start + packedSize]);
    at = extrasEnd + u16(at + 32);
  }
  spans.sort(([a], [b]) => a - b);
  if (spans.some(([start], index) => start < (spans[index - 1]?.[1] ?? 0)))
    throw tooLarge("The parts of this file overlap, as in a ZIP bomb.");
  assertSizes([...entries.values()]);
  return entries;
}

export const pathKey = (path: string): string => path.replaceAll("\\", "/").replace(/^\//, "").toLowerCase();

function assertSizes(entries: Entry[]): void {
  let [total, excess] = [0, 0];
  for (const { size, packed } of entries) {
    total += size;
    excess += Math.max(0, size - packed.length * MAX_RATIO);
  }
  if (total > MAX_UNPACKED_BYTES || excess > RATIO_FREE_BYTES)
    throw tooLarge(`This workbook unpacks to ${formatBytes(total)}, which is too large.`);
}

/** The content in pieces, each with the number of packed bytes that it took. */
export function* unpack({ packed, method, size, crc }: Entry): Generator<[Uint8Array, number]> {
  if (method !== 0 && method !== 8) throw damaged();
  const pieces: Uint8Array[] = [];
  const inflate = new Inflate((piece) => void pieces.push(piece));
  let [unpacked, sum, sinceOutput] = [0, 0, 0];
  for (let at = 0; at < packed.length; at += SLICE_BYTES) {
    const slice = packed.subarray(at, at + SLICE_BYTES);
    if (method === 0) pieces.push(slice);
    else inflate.push(slice, at + SLICE_BYTES >= packed.length);
    // fflate keeps and copies whatever follows the end of a stream.
    if ((sinceOutput += slice.length) > 32 * SLICE_BYTES) throw damaged();
    for (const piece of pieces.splice(0)) {
      if ((unpacked += piece.length) > size)
        throw tooLarge("This file unpacks to more than it declares, as a ZIP bomb does.");
      if (piece.length > 0) sinceOutput = 0;
      sum = crc32(piece, sum);
      yield [piece, slice.length];
    }
  }
  if (unpacked !== size || sum !== crc) throw damaged();
}

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let value = byte;
  for (let bit = 0; bit < 8; bit++) value = value & 1 ? 0xedb88320 ^ (value >>> 1) : value >>> 1;
  return value;
});

function crc32(bytes: Uint8Array, before: number): number {
  let sum = ~before;
  for (let at = 0; at < bytes.length; at++)
    sum = (CRC_TABLE[(sum ^ (bytes[at] as number)) & 255] as number) ^ (sum >>> 8);
  return ~sum >>> 0;
}
