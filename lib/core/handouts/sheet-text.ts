import { Unzip, UnzipInflate } from "fflate";
import { SealstoneError } from "../errors";

const SLICE_BYTES = 1024 ** 2;
/** One step of inflating gives at most a thousand times this. */
const STEP_BYTES = 8 * 1024;
/** Links are mostly random, so a real sheet shrinks far less. */
const [MAX_RATIO, FREE_BYTES] = [100, 16 * 1024 ** 2];
/** Where xlsx and ods keep their cells. */
const CELLS = /^(xl\/(sharedStrings|worksheets\/[^/]+)|content)\.xml$/i;

/** A sheet's text piece by piece, with the share of the file that is read. Only its ASCII comes out right. */
export async function* sheetText(sheet: Blob): AsyncGenerator<{ text: string; share: number }> {
  const signature = await sheet.slice(0, 4).text();
  const decoder = new TextDecoder();
  const unpack = signature === "PK\x03\x04" ? workbookUnpacker() : (bytes: Uint8Array) => [bytes];
  for (let start = 0; start < sheet.size; start += SLICE_BYTES) {
    const slice = new Uint8Array(await sheet.slice(start, start + SLICE_BYTES).arrayBuffer());
    for (let at = 0; at < slice.length; at += STEP_BYTES) {
      const share = (start + at) / sheet.size;
      // Without its zero bytes, ASCII is the same in UTF-16.
      for (const bytes of unpack(slice.subarray(at, at + STEP_BYTES)))
        yield { text: decoder.decode(bytes).replaceAll("\0", ""), share };
    }
  }
  unpack(new Uint8Array());
}

/** No bytes mean the end of the file. */
function workbookUnpacker(): (bytes: Uint8Array) => Uint8Array[] {
  const pieces: Uint8Array[] = [];
  let allowed = FREE_BYTES;
  const unzip = new Unzip((entry) => {
    if (!CELLS.test(entry.name)) return;
    entry.ondata = (error, piece) => {
      if (error) throw error;
      allowed -= piece.length;
      pieces.push(piece);
    };
    entry.start();
  });
  unzip.register(UnzipInflate);
  return (bytes) => {
    try {
      unzip.push(bytes, bytes.length === 0);
    } catch (cause) {
      throw new SealstoneError("InvalidInput", "This workbook is damaged. Save it again, or as CSV.", {
        cause,
      });
    }
    if ((allowed += bytes.length * MAX_RATIO) < 0)
      throw new SealstoneError(
        "TooLarge",
        `This workbook unpacks to over ${MAX_RATIO} times its size. Save it as CSV.`,
      );
    return pieces.splice(0);
  };
}
