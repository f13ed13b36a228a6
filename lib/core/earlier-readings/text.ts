import { parse } from "csv-parse/sync";
import { decodeText } from "../text/decode";
import { type Fit, HEADER_ROWS, MAX_ROWS, type Row } from "./sheet";

const SEPARATORS = [",", ";", "\t", "|"];
/** Bytes 0x80 to 0x9F of Windows-1252. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** Every earlier release read a table of text in this way. */
export function textRows(bytes: Uint8Array, fit: Fit, encoding?: string): Row[] {
  const text = decode(bytes, encoding).replace(/\r+\n?/g, (end) =>
    end.endsWith("\n") ? "\n" : "\n".repeat(end.length),
  );
  const start = text
    .slice(0, 256 * 1024)
    .trimStart()
    .split("\n", HEADER_ROWS * 4)
    .filter((line) => line.trim());
  const scores = SEPARATORS.map((separator) =>
    fit(start.map((line) => ({ line: 0, cells: line.replaceAll('"', "").split(separator) }))),
  );

  const delimiter = SEPARATORS[scores.indexOf(Math.max(...scores))] as string;

  const rows: Row[] = [];
  let line = 1;
  function take(cells: string[]): null {
    if (cells.some((cell) => cell.trim() !== "")) rows.push({ line, cells: cells.map(withoutFormula) });
    for (const cell of cells) if (cell.includes("\n")) line += cell.split("\n").length - 1;
    line++;
    if (rows.length > MAX_ROWS + HEADER_ROWS) throw new Error("Too many rows.");
    return null;
  }
  const lenient = { relax_quotes: true, relax_column_count: true, ltrim: true };
  if (text.includes('"')) parse(text, { delimiter, record_delimiter: "\n", ...lenient, on_record: take });
  // The same rows, several times faster.
  else
    for (const [row] of text.matchAll(/(?<![^\n])[^\n]*/g))
      take(row.split(delimiter).map((cell) => cell.trimStart()));
  return rows;
}

const withoutFormula = (cell: string): string =>
  cell.startsWith("=") ? (/^="([^"]*)"$/.exec(cell)?.[1] ?? cell) : cell;

function decode(bytes: Uint8Array, encoding?: string): string {
  if (!encoding) {
    try {
      return decodeText(bytes, "The table");
    } catch {
      return decode(bytes, "windows-1252");
    }
  }
  const decoder = new TextDecoder(encoding, { fatal: true });
  const text = decoder.decode(bytes);
  if (decoder.encoding !== "windows-1252") return text;
  return text.replace(/[\x80-\x9f]/g, (control) => WINDOWS_1252.charAt(control.charCodeAt(0) - 0x80));
}
