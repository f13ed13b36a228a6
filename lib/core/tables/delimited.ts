import { parse } from "csv-parse/sync";
import { SealstoneError } from "../errors";

export interface Row {
  /** Where it starts in the file, from 1. In a workbook, the row's number. */
  line: number;
  cells: string[];
  /** By column, why a workbook's cell does not give the value that was meant. */
  faults?: (string | undefined)[];
}

export const SEPARATORS = [",", ";", "\t", "|"];

/** The rows that hold something, up to `limit` of them. `text` has Unix line ends. */
export function delimitedRows(text: string, separator: string, limit: number): Row[] {
  const rows: Row[] = [];
  let line = 1;
  const enough = new Error("enough rows");
  function take(cells: string[]): null {
    if (cells.some((cell) => cell.trim() !== "")) rows.push({ line, cells: cells.map(unwrap) });
    for (const cell of cells) if (cell.includes("\n")) line += cell.split("\n").length - 1;
    line++;
    if (rows.length >= limit) throw enough;
    return null;
  }
  try {
    const lenient = { relax_quotes: true, relax_column_count: true, ltrim: true };
    parse(text, { delimiter: separator, record_delimiter: "\n", ...lenient, on_record: take });
  } catch (cause) {
    if (cause !== enough)
      throw new SealstoneError("InvalidInput", `Line ${line} opens a quotation mark that is never closed.`, {
        cause,
      });
  }
  return rows;
}

/** `="007"` is how an export keeps a spreadsheet from dropping leading zeros. */
function unwrap(cell: string): string {
  return /^="([^"]*)"$/.exec(cell)?.[1] ?? cell;
}
