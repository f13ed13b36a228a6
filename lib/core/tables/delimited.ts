import { parse } from "csv-parse/sync";
import { SealstoneError } from "../errors";
import { type Cell, faulty, type Row } from "./cells";
import { type Effort, HEADER_ROWS, invalid, MAX_TABLE_ROWS, tooManyRows } from "./limits";

export const SEPARATORS = [",", ";", "\t", "|"];
const PIECE = 128 * 1024;
const MAX_RECORD = 3 * 1024 ** 2;
const MAX_LINES = 2_000_000;
/** Around a table that was copied from a chat or a Markdown file. */
const FENCE = /^(?:```|~~~)\w*\s*$/;

/** The rows that hold something. `text` has Unix line ends. */
export async function delimitedRows(text: string, separator: string, effort: Effort): Promise<Row[]> {
  const rows: Row[] = [];
  let [start, line, size] = [0, 1, PIECE];
  // Spaces before a quotation mark belong to the separator.
  const ltrim = new RegExp(`(?:^|[${separator}]) +"`, "m").test(text);
  const options = {
    delimiter: separator,
    record_delimiter: "\n",
    relax_quotes: true,
    relax_column_count: true,
    ltrim,
  };
  while (start < text.length) {
    const end = text.indexOf("\n", start + size) + 1 || text.length;
    if (end - start > size + MAX_RECORD || line > MAX_LINES)
      throw new SealstoneError(
        "TooLarge",
        `From line ${line} on, the table has a line too long, or too many lines.`,
      );
    const first = line;
    const take = (cells: string[]): null => {
      if (cells.some((cell) => cell.trim() !== "") && !(cells.length === 1 && FENCE.test(cells[0] as string)))
        rows.push({ line, cells: cells.map((cell) => cellOf(cell, separator)) });
      for (const cell of cells) if (cell.includes("\n")) line += cell.split("\n").length - 1;
      line++;
      return null;
    };
    try {
      const piece = text.slice(start, end);
      // With no quotation mark there is nothing to parse, and splitting is ten times as fast.
      if (ltrim || piece.includes('"')) parse(piece, { ...options, on_record: take });
      else for (const row of piece.replace(/\n$/, "").split("\n")) take(row.split(separator));
      [start, size] = [end, PIECE];
    } catch (cause) {
      if (end === text.length || size > MAX_RECORD)
        throw invalid(`Line ${line} opens a quotation mark that is never closed.`, cause);
      // The piece may end inside a cell of several lines. The next try starts with that row.
      for (let passed = first; passed < line; passed++) start = text.indexOf("\n", start) + 1;
      if (line === first) size *= 2;
    }
    if (rows.length > MAX_TABLE_ROWS + 2 * HEADER_ROWS) throw tooManyRows();
    effort.onProgress(start / text.length);
    await effort.pause();
  }
  return rows;
}

function cellOf(cell: string, separator: string): string | Cell {
  // `="007"` is how an export keeps a spreadsheet from dropping leading zeros.
  if (cell.startsWith("=")) return /^="([^"]*)"$/.exec(cell)?.[1] ?? cell;
  // After a stray quotation mark the parser reads on to the next one, however many rows later.
  const quoted = cell.startsWith('"') ? (cell.split('"', 2)[1] as string) : "";
  if (!quoted.includes("\n") || !quoted.includes(separator)) return cell;
  return faulty(
    "It opens a quotation mark that only a later row closes. Remove it, or save the table as xlsx.",
    cell,
  );
}
