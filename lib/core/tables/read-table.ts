import { quote, SealstoneError } from "../errors";
import { nameKey } from "../text/name-key";
import { decodeTable } from "./decode";
import { delimitedRows, type Row, SEPARATORS } from "./delimited";
import { workbookSheets } from "./workbook";

const MAX_TABLE_ROWS = 100_000;
const MAX_TABLE_BYTES = 50 * 1024 ** 2;
/** How far down a title and notes may push the header. */
const HEADER_ROWS = 50;

export interface Table {
  header: Row;
  rows: Row[];
  /** What the reader assumed, for the user to check. */
  notes: string[];
}

export function assertTableSize(bytes: number): void {
  if (bytes > MAX_TABLE_BYTES)
    throw new SealstoneError("TooLarge", "A table has at most 50 MB. Split this one.");
}

/** Reads CSV, TSV or xlsx. The header is the row that holds most of `columns`, which also settles the separator. */
export async function readTable(bytes: Uint8Array, columns: string[], encoding?: string): Promise<Table> {
  assertTableSize(bytes.length);
  const wanted = new Set(columns.map(nameKey));
  const scoreOf = ({ cells }: Row): number =>
    new Set(cells.map(nameKey).filter((key) => wanted.has(key))).size;
  const best = (rows: Row[]): number => Math.max(0, ...rows.slice(0, HEADER_ROWS).map(scoreOf));

  const signature = String.fromCharCode(...bytes.subarray(0, 4));
  if (signature === "\xd0\xcf\x11\xe0")
    throw invalid(
      "This is an old xls file, or a workbook with a password. Save it as xlsx or CSV, without one.",
    );
  const { rows, notes } =
    signature === "PK\x03\x04" ? await bestSheet(bytes, best) : bestSplit(bytes, best, encoding);

  const score = best(rows);
  const at = rows.findIndex((row) => scoreOf(row) === score);
  const header = rows[at];
  if (!header) throw invalid("The table is empty.");
  if (score === 0)
    throw invalid(`No header was found. One of the first rows must name the columns: ${columns.join(", ")}.`);
  // A table that was pasted together repeats its header.
  const body = rows
    .slice(at + 1)
    .filter(({ cells }) => !header.cells.every((cell, column) => cell === cells[column]));
  if (rows.length - at - 1 > MAX_TABLE_ROWS)
    throw new SealstoneError("TooLarge", "A table has at most 100,000 rows. Split this one.");
  return { header, rows: body, notes };
}

type Best = (rows: Row[]) => number;

function bestSplit(bytes: Uint8Array, best: Best, given?: string): Omit<Table, "header"> {
  const { text, encoding } = decodeTable(bytes, given);
  const lines = text.replace(/\r+\n?/g, (end) => (end.endsWith("\n") ? "\n" : "\n".repeat(end.length)));
  const start = lines
    .slice(0, 256 * 1024)
    .trimStart()
    .split("\n", HEADER_ROWS * 4);
  const scores = SEPARATORS.map((separator) =>
    best(
      start
        .filter((line) => line.trim())
        .map((line) => ({ line: 0, cells: line.replaceAll('"', "").split(separator) })),
    ),
  );
  const separator = SEPARATORS[scores.indexOf(Math.max(...scores))] as string;
  return {
    rows: delimitedRows(lines, separator, MAX_TABLE_ROWS + HEADER_ROWS + 1),
    notes: encoding ? [`The table is not in UTF-8, and was read as ${encoding}. Check its accents.`] : [],
  };
}

async function bestSheet(bytes: Uint8Array, best: Best): Promise<Omit<Table, "header">> {
  const sheets = await workbookSheets(bytes);
  const [first, second] = sheets.toSorted((a, b) => best(b.rows) - best(a.rows));
  if (first && second && best(second.rows) > 0 && best(first.rows) === best(second.rows))
    throw invalid(
      `The sheets ${quote(first.name)} and ${quote(second.name)} both hold such a table. Save the one you mean by itself.`,
    );
  return {
    rows: first?.rows ?? [],
    notes: first && second ? [`Only the sheet ${quote(first.name)} was read.`] : [],
  };
}

function invalid(message: string): SealstoneError {
  return new SealstoneError("InvalidInput", message);
}
