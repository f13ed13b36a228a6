import { Inflate } from "fflate";
import { SealstoneError } from "../../errors";

// fflate's own readers hold the whole file in memory, or go by the local headers, which unpacking programs ignore.

export interface ZipEntry {
  name: string;
  size: number;
  /** Never more than `size` bytes, in flat memory. */
  read: () => AsyncGenerator<Uint8Array>;
}

interface Listed {
  rawName: Uint8Array;
  flags: number;
  method: number;
  size: number;
  packedSize: number;
  offset: number;
}

const [LOCAL, CENTRAL, END, END64, LOCATOR64] = [0x04034b50, 0x02014b50, 0x06054b50, 0x06064b50, 0x07064b50];
const [STORED, DEFLATED] = [0, 8];
const IN_ZIP64 = 0xffffffff;
const [LOCAL_BYTES, CENTRAL_BYTES, END_BYTES, END64_BYTES, LOCATOR64_BYTES] = [30, 46, 22, 56, 20];
const MAX_DIRECTORY_BYTES = 65_536;
/** An entry may grow to the larger of these. */
const [MAX_GROWTH, ALWAYS_UNPACKED_BYTES] = [200, 256 * 2 ** 20];
/** Deflate can grow a piece a thousandfold, so packed pieces are small. */
const [STORED_PIECE_BYTES, PACKED_PIECE_BYTES] = [4 * 2 ** 20, 32_768];
/** Real data gives some output by then. The inflater would keep and copy all that follows its end. */
const MAX_IDLE_PIECES = 8;

export function badContainer(cause: string): SealstoneError {
  return new SealstoneError(
    "InvalidInput",
    `This ZIP file cannot be read as an ASiC-S container: ${cause}.`,
    { cause },
  );
}

const damaged = (): SealstoneError => badContainer("it is cut off or damaged");

export async function zipEntries(zip: Blob, maxDirectoryBytes = MAX_DIRECTORY_BYTES): Promise<ZipEntry[]> {
  try {
    return listedIn(await directoryOf(zip, maxDirectoryBytes)).map((listed) => ({
      name: new TextDecoder().decode(listed.rawName),
      size: listed.size,
      read: () => unpack(zip, listed),
    }));
  } catch (error) {
    throw error instanceof RangeError ? damaged() : error;
  }
}

async function viewOf(zip: Blob, start: number, length: number): Promise<DataView> {
  if (start < 0 || start + length > zip.size) throw damaged();
  return new DataView(await zip.slice(start, start + length).arrayBuffer());
}

const long = (view: DataView, at: number): number => Number(view.getBigUint64(at, true));

async function directoryOf(zip: Blob, maxBytes: number): Promise<DataView> {
  const tailStart = Math.max(0, zip.size - END_BYTES - 0xffff - LOCATOR64_BYTES);
  const tail = await viewOf(zip, tailStart, zip.size - tailStart);
  let at = tail.byteLength - END_BYTES;
  while (tail.getUint32(at, true) !== END) at--;
  let [length, start, end] = [tail.getUint32(at + 12, true), tail.getUint32(at + 16, true), tailStart + at];
  if (at >= LOCATOR64_BYTES && tail.getUint32(at - LOCATOR64_BYTES, true) === LOCATOR64) {
    end = long(tail, at - 12);
    const record = await viewOf(zip, end, END64_BYTES);
    if (record.getUint32(0, true) !== END64) throw damaged();
    [length, start] = [long(record, 40), long(record, 48)];
  }
  // With a gap here, other programs shift every offset, and would unpack another file than the one checked.
  if (start + length !== end) throw damaged();
  if (length > maxBytes) throw badContainer("it lists too many files");
  return viewOf(zip, start, length);
}

function listedIn(directory: DataView): Listed[] {
  const listed: Listed[] = [];
  for (let at = 0; at < directory.byteLength;) {
    const start = at;
    const short = (place: number): number => directory.getUint16(start + place, true);
    if (directory.getUint32(at, true) !== CENTRAL) throw damaged();
    const extras = at + CENTRAL_BYTES + short(28);
    let wide = extras;
    while (wide < extras + short(30) && directory.getUint16(wide, true) !== 1)
      wide += 4 + directory.getUint16(wide + 2, true);
    wide += 4;
    const number = (place: number): number => {
      const value = directory.getUint32(start + place, true);
      return value === IN_ZIP64 ? long(directory, (wide += 8) - 8) : value;
    };
    const rawName = new Uint8Array(directory.buffer, at + CENTRAL_BYTES, short(28));
    // ZIP64 lists its three numbers in this order.
    listed.push({
      rawName,
      flags: short(8),
      method: short(10),
      size: number(24),
      packedSize: number(20),
      offset: number(42),
    });
    at = extras + short(30) + short(32);
  }
  return listed;
}

async function* unpack(
  zip: Blob,
  { rawName, flags, method, size, packedSize, offset }: Listed,
): AsyncGenerator<Uint8Array> {
  if (flags & 1) throw badContainer("it is encrypted");
  if (method !== STORED && method !== DEFLATED)
    throw badContainer(`it is packed with method ${method}, and not with deflate`);
  if (size > Math.max(ALWAYS_UNPACKED_BYTES, packedSize * MAX_GROWTH))
    throw badContainer(
      `a file in it grows more than ${MAX_GROWTH} times. If you trust it, unpack it and give the file with its timestamp`,
    );
  const local = await viewOf(zip, offset, LOCAL_BYTES + rawName.length);
  const isSame =
    local.getUint32(0, true) === LOCAL &&
    local.getUint16(8, true) === method &&
    local.getUint16(26, true) === rawName.length &&
    rawName.every((byte, at) => byte === local.getUint8(LOCAL_BYTES + at));
  if (!isSame) throw damaged();

  const start = offset + local.byteLength + local.getUint16(28, true);
  const ready: Uint8Array[] = [];
  const inflater = method === DEFLATED ? new Inflate((piece) => ready.push(piece)) : undefined;
  let unpacked = 0;
  for (let done = 0, idle = 0; done < packedSize;) {
    const length = Math.min(inflater ? PACKED_PIECE_BYTES : STORED_PIECE_BYTES, packedSize - done);
    const piece = new Uint8Array((await viewOf(zip, start + done, length)).buffer);
    done += length;
    try {
      if (inflater) inflater.push(piece, done === packedSize);
      else ready.push(piece);
    } catch {
      throw damaged();
    }
    idle = ready.some((bytes) => bytes.length > 0) ? 0 : idle + 1;
    if (idle > MAX_IDLE_PIECES) throw damaged();
    for (const bytes of ready.splice(0)) {
      if ((unpacked += bytes.length) > size) throw badContainer("a file in it is larger than it says");
      yield bytes;
    }
  }
  if (unpacked !== size) throw damaged();
}
