import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import readWorkbook from "read-excel-file/universal";
import { isSealstoneError, SealstoneError } from "../errors";
import { formatBytes } from "../text/format";
import { formatted, losesDigits, shownNumber } from "./cell-number";
import type { Row } from "./delimited";

const MAX_UNPACKED_BYTES = 400 * 1024 ** 2;
/** The reader fills the whole rectangle up to the last cell, however empty it is. */
const MAX_CELLS = 40_000_000;
const FORMULA_ERROR = /^#(N\/A|NAME\?|(DIV\/0|VALUE|REF|NUM|NULL|SPILL|CALC)!)$/;
const BUILT_IN_FORMATS = { 1: "0", 2: "0.00", 9: "0%", 10: "0.00%" };

/** A number as the file spells it, before any digit is lost. */
class CellNumber {
  constructor(readonly stored: string) {}
}

/** Each sheet of an xlsx file, with its cells as Excel would save them in a CSV file, and dates in ISO 8601. */
export async function workbookSheets(bytes: Uint8Array): Promise<{ name: string; rows: Row[] }[]> {
  try {
    const sheets = await readWorkbook(new Blob([prepared(bytes)]), {
      trim: false,
      parseNumber: (stored) => new CellNumber(stored),
    });
    return sheets.map(({ sheet, data }) => ({
      name: sheet,
      rows: data.flatMap((cells, at) => {
        const texts = cells.map(textOf);
        const isEmpty = texts.every((text) => text.trim() === "");
        return isEmpty ? [] : { line: at + 1, cells: texts, faults: cells.map(faultOf) };
      }),
    }));
  } catch (cause) {
    if (isSealstoneError(cause)) throw cause;
    throw new SealstoneError(
      "InvalidInput",
      "This is not a whole xlsx file. Save the table again, as xlsx or CSV.",
      { cause },
    );
  }
}

function faultOf(cell: unknown): string | undefined {
  if (cell instanceof CellNumber && losesDigits(cell.stored))
    return "It is a number with more digits than a spreadsheet keeps. Store it as text, and enter the whole string again.";
  return typeof cell === "string" && FORMULA_ERROR.test(cell)
    ? `It holds the error ${cell}. Mend its formula.`
    : undefined;
}

function textOf(cell: unknown): string {
  if (cell instanceof CellNumber) return `${shownNumber(cell.stored)}`;
  if (typeof cell === "boolean") return cell ? "TRUE" : "FALSE";
  if (!(cell instanceof Date)) return String(cell ?? "");
  return new Date(Math.round(cell.getTime() / 1000) * 1000)
    .toISOString()
    .replace(/(T00:00:00)?\.000Z/, (_, midnight) => (midnight ? "" : "Z"));
}

/** Checks the size before unpacking, and writes out numbers whose format matters: the reader would turn 007 into 7. */
function prepared(bytes: Uint8Array): Uint8Array<ArrayBuffer> {
  let unpacked = 0;
  const files = unzipSync(bytes, {
    filter({ name, originalSize }) {
      if (!/\.(xml|rels)$/.test(name)) return false;
      if ((unpacked += originalSize) <= MAX_UNPACKED_BYTES) return true;
      throw new SealstoneError(
        "TooLarge",
        `This workbook unpacks to more than ${formatBytes(MAX_UNPACKED_BYTES)}. Split it.`,
      );
    },
  });
  const formats = plainFormats(strFromU8(files["xl/styles.xml"] ?? new Uint8Array()));
  for (const [name, content] of Object.entries(files)) {
    if (!/^xl\/worksheets\/[^/]+\.xml$/.test(name)) continue;
    const xml = strFromU8(content)
      .replace(/<dimension [^>]*>/, "")
      // The reader would take a formula's error for an empty cell.
      .replace(/(<c\b[^<>]* t=)"e"/g, '$1"str"');
    assertCompact(xml);
    files[name] = strToU8(formats.some(Boolean) ? withFormats(xml, formats) : xml);
  }
  return zipSync(files, { level: 0 }) as Uint8Array<ArrayBuffer>;
}

function assertCompact(xml: string): void {
  let [width, height] = [0, 0];
  for (const [, column = "", row] of xml.matchAll(/ r="([A-Z]*)(\d+)"/g)) {
    width = Math.max(
      width,
      [...column].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 1),
    );
    height = Math.max(height, Number(row));
  }
  if (width * height <= MAX_CELLS) return;
  throw new SealstoneError(
    "TooLarge",
    `A sheet reaches row ${height} and column ${width - 1}. Copy the table alone into a new workbook.`,
  );
}

/** For each cell style, its format if that is only zeros, a point and a percent sign. */
function plainFormats(styles: string): (RegExpExecArray | null)[] {
  const attribute = (tag: string, name: string): string =>
    new RegExp(` ${name}="([^"]*)"`).exec(tag)?.[1] ?? "";
  const codes = new Map(Object.entries(BUILT_IN_FORMATS));
  for (const [tag] of styles.matchAll(/<numFmt [^<>]*>/g))
    codes.set(attribute(tag, "numFmtId"), attribute(tag, "formatCode"));
  const cellStyles = styles.slice(styles.indexOf("<cellXfs"), styles.indexOf("</cellXfs>"));
  return [...cellStyles.matchAll(/<xf\b[^<>]*>/g)].map(([tag]) =>
    /^(0{1,30})(?:\.(0{1,20}))?(%?)$/.exec(codes.get(attribute(tag, "numFmtId")) ?? ""),
  );
}

function withFormats(xml: string, formats: (RegExpExecArray | null)[]): string {
  return xml.replace(
    /<c ([^<>]*)>(?:<f[^<]*(?:<\/f>)?)?<v>([^<]+)<\/v>/g,
    (cell, attributes: string, value: string) => {
      const [, whole, decimals = "", percent] = formats[Number(/\bs="(\d+)"/.exec(attributes)?.[1])] ?? [];
      if (!whole || /\bt="(?!n")/.test(attributes)) return cell;
      const shown = formatted(value, {
        whole: whole.length,
        decimals: decimals.length,
        percent: Boolean(percent),
      });
      return shown ? `<c ${attributes.replace(/\bt="n"/, "")} t="str"><v>${shown}</v>` : cell;
    },
  );
}
