import { strFromU8, strToU8, Unzip, UnzipInflate, zipSync } from "fflate";
import readWorkbook from "read-excel-file/universal";
import { SealstoneError } from "../errors";
import { decimalOf } from "../text/decimal";
import type { Fit, Sheet } from "./sheet";

// These readings open every sheet, also those that today's reader leaves shut, so they have limits of their own.
const MAX_UNPACKED_BYTES = 160 * 1024 ** 2;
const [SMALL_BYTES, MAX_INFLATION] = [4 * 1024 ** 2, 60];
/** The reader fills each sheet's whole rectangle, however empty it is. */
const [FEW_CELLS, BYTES_PER_CELL] = [4_000_000, 10];
const CHUNK_BYTES = 16 * 1024;
const BUILT_IN_FORMATS = { 1: "0", 2: "0.00", 9: "0%", 10: "0.00%" };

interface Format {
  whole: number;
  decimals: number;
  percent: string;
}

/** A number's digits in a format of zeros, without its sign. */
type Rounding = (size: number, format: Format) => string;

/** Release 0.1.0 made 1.00 of 1.005. */
const inBinary: Rounding = (size, { whole, decimals, percent }) =>
  (size * (percent ? 100 : 1)).toFixed(decimals).padStart(whole + (decimals ? decimals + 1 : 0), "0");

/** The releases after it made 1.01. */
const inDecimal: Rounding = (size, { whole, decimals, percent }) => {
  const { digits, exponent } = decimalOf(`${Number(size.toPrecision(15))}`);
  const length = exponent + (percent ? 2 : 0) + decimals;
  const roundsUp = (digits[length] ?? "0") >= "5";
  const scaled = BigInt(digits.padEnd(length, "0").slice(0, Math.max(length, 0))) + BigInt(roundsUp);
  const text = `${scaled}`.padStart(whole + decimals, "0");
  return decimals ? `${text.slice(0, -decimals)}.${text.slice(-decimals)}` : text;
};

/** The sheet that was imported, once for each rounding that gives other cells. */
export async function* workbookReadings(bytes: Uint8Array, fit: Fit): AsyncGenerator<Sheet> {
  const files = unpack(bytes);
  const text = (name: string): string => strFromU8(files[name] ?? new Uint8Array());
  const formats = plainFormats(text("xl/styles.xml"));
  const hidden = hiddenSheets(text("xl/workbook.xml"));
  const sheets = Object.keys(files)
    .filter((name) => /^xl\/worksheets\/[^/]+\.xml$/.test(name))
    .map((name) => ({ name, xml: text(name).replace(/<dimension [^>]*>/, "") }));
  assertCompact(sheets.map(({ xml }) => xml));

  const differences = { found: false };
  for (const rounding of [inBinary, inDecimal]) {
    for (const { name, xml } of sheets)
      files[name] = strToU8(withFormats(xml, formats, rounding, differences));
    const packed = zipSync(files, { level: 0 }) as Uint8Array<ArrayBuffer>;
    const [first, second] = (await readWorkbook(new Blob([packed]), { trim: false }))
      .map(({ sheet, data }) => ({
        hidden: hidden.has(sheet),
        rows: data.flatMap((row, at) => {
          const cells = row.map(textOf);
          return cells.some((cell) => cell.trim() !== "") ? { line: at + 1, cells } : [];
        }),
      }))
      .sort((a, b) => fit(b.rows) - fit(a.rows));
    if (!first || (second && fit(first.rows) === fit(second.rows))) return;
    yield first;
    if (!differences.found) return;
  }
}

function tooLarge(): SealstoneError {
  return new SealstoneError("TooLarge", "The workbook is too large to read as earlier releases did.");
}

/** It counts what comes out, because the sizes that a ZIP states can lie. */
function unpack(bytes: Uint8Array): Record<string, Uint8Array> {
  const parts = new Map<string, Uint8Array[]>();
  let room = Math.min(MAX_UNPACKED_BYTES, SMALL_BYTES + bytes.length * MAX_INFLATION);
  const zip = new Unzip((file) => {
    if (!/\.(xml|rels)$/.test(file.name)) return;
    const chunks: Uint8Array[] = [];
    parts.set(file.name, chunks);
    file.ondata = (error, chunk) => {
      if (error) throw error;
      room -= chunk.length;
      chunks.push(chunk);
    };
    file.start();
  });
  zip.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
    zip.push(bytes.subarray(at, at + CHUNK_BYTES), at + CHUNK_BYTES >= bytes.length);
    if (room < 0) throw tooLarge();
  }
  return Object.fromEntries([...parts].map(([name, chunks]) => [name, joined(chunks)]));
}

function joined(chunks: Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(chunks.reduce((sum, { length }) => sum + length, 0));
  chunks.reduce((at, chunk) => (whole.set(chunk, at), at + chunk.length), 0);
  return whole;
}

function assertCompact(sheets: string[]): void {
  let room = FEW_CELLS;
  for (const xml of sheets) {
    let [width, height] = [1, 0];
    for (const [, column = "", row] of xml.matchAll(/\sr\s*=\s*["']([A-Z]*)(\d+)["']/g)) {
      width = Math.max(
        width,
        [...column].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 1),
      );
      height = Math.max(height, Number(row));
    }
    room += xml.length / BYTES_PER_CELL - width * height;
  }
  if (room < 0) throw tooLarge();
}

function textOf(cell: unknown): string {
  if (typeof cell === "number") return `${Number(cell.toPrecision(15))}`;
  if (typeof cell === "boolean") return cell ? "TRUE" : "FALSE";
  if (!(cell instanceof Date)) return String(cell ?? "");
  return new Date(Math.round(cell.getTime() / 1000) * 1000)
    .toISOString()
    .replace(/(T00:00:00)?\.000Z/, (_, midnight) => (midnight ? "" : "Z"));
}

function attribute(tag: string, name: string): string {
  return new RegExp(` ${name}="([^"]*)"`).exec(tag)?.[1] ?? "";
}

function hiddenSheets(workbook: string): Set<string> {
  const entities: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };
  return new Set(
    [...workbook.matchAll(/<(?:\w{1,20}:)?sheet [^<>]*>/g)]
      .filter(([tag]) => /hidden/i.test(attribute(tag, "state")))
      .map(([tag]) =>
        attribute(tag, "name").replace(/&(\w+);/g, (all, name: string) => entities[name] ?? all),
      ),
  );
}

/** For each cell style, its format if that is only zeros, a point and a percent sign. */
function plainFormats(styles: string): (Format | undefined)[] {
  const codes = new Map(Object.entries(BUILT_IN_FORMATS));
  for (const [tag] of styles.matchAll(/<numFmt [^<>]*>/g))
    codes.set(attribute(tag, "numFmtId"), attribute(tag, "formatCode"));
  const cellStyles = styles.slice(styles.indexOf("<cellXfs"), styles.indexOf("</cellXfs>"));
  return [...cellStyles.matchAll(/<xf\b[^<>]*>/g)].map(([tag]) => {
    const code = codes.get(attribute(tag, "numFmtId")) ?? "";
    const [, whole, decimals = "", percent = ""] = /^(0{1,30})(?:\.(0{1,20}))?(%?)$/.exec(code) ?? [];
    return whole ? { whole: whole.length, decimals: decimals.length, percent } : undefined;
  });
}

function withFormats(
  xml: string,
  formats: (Format | undefined)[],
  rounding: Rounding,
  differences: { found: boolean },
): string {
  if (!formats.some(Boolean)) return xml;
  return xml.replace(
    /<c ([^<>]*)>(?:<f[^<]*(?:<\/f>)?)?<v>([^<]+)<\/v>/g,
    (cell, attributes: string, value: string) => {
      const [format, number] = [formats[Number(/\bs="(\d+)"/.exec(attributes)?.[1])], Number(value)];
      if (!format || /\bt="(?!n")/.test(attributes) || !Number.isFinite(number)) return cell;
      const digits = rounding(Math.abs(number), format);
      differences.found ||= digits !== inDecimal(Math.abs(number), format);
      return `<c ${attributes.replace(/\bt="n"/, "")} t="str"><v>${number < 0 ? "-" : ""}${digits}${format.percent}</v>`;
    },
  );
}
