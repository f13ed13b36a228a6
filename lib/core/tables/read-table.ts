import { isSealstoneError, quote, SealstoneError } from "../errors";
import { nameKey } from "../text/name-key";
import { DAY_ZERO } from "./cell-date";
import type { Row, Sheet, Workbook } from "./cells";
import { decodeTable } from "./decode";
import { delimitedRows, SEPARATORS } from "./delimited";
import { findHeader } from "./header";
import { damaged, Effort, HEADER_ROWS, invalid, MAX_TABLE_ROWS, tooManyRows } from "./limits";
import { hasMarkdownTable, markdownTables } from "./markdown";
import { readFlatOds, readOds } from "./ods";
import { refuseOtherFormats } from "./other-formats";
import type { Reading } from "./sheet-builder";
import { readXlsx } from "./xlsx";
import { zipEntries } from "./zip";

const MAX_TABLE_BYTES = 50 * 1024 ** 2;

export interface Table {
  header: { line: number; names: string[] };
  rows: Row[];
  hiddenColumns: NonNullable<Sheet["hiddenColumns"]>;
  /** Its cells have addresses, such as C3. */
  isWorkbook: boolean;
  dayZero: number;
  /** What the reader assumed, for the user to check. */
  notes: string[];
}

export function assertTableSize(bytes: number): void {
  if (bytes > MAX_TABLE_BYTES)
    throw new SealstoneError("TooLarge", "A table has at most 50 MB. Split this one.");
}

/** The header is the row that holds most of `columns`, which also settles the sheet and the separator. */
export async function readTable(
  bytes: Uint8Array,
  columns: string[],
  { encoding, onProgress }: { encoding?: string; onProgress?: (fraction: number) => void },
): Promise<Table> {
  assertTableSize(bytes.length);
  const wanted = new Set(columns.map(nameKey));
  const scoreOf = (rows: Row[]): number => findHeader(rows, wanted).score;
  const effort = new Effort(onProgress);
  const notes: string[] = [];
  const workbook = await readWorkbook(bytes, { effort, wanted });
  const sheets = workbook?.sheets ?? (await readText(bytes, encoding, scoreOf, effort, notes));

  const [first, second] = sheets
    .map((sheet) => ({ ...sheet, header: findHeader(sheet.rows, wanted) }))
    .filter(({ rows }) => rows.length > 0)
    .sort((a, b) => b.header.score - a.header.score);
  const hidden = workbook?.hiddenSheets.slice(0, 10).map(quote).join(", ");
  const unread = hidden ? ` A hidden sheet is not read: ${hidden}.` : "";
  if (!first) throw invalid(`The table is empty.${unread}`);
  const { header, rows, name, hiddenColumns = [] } = first;
  if (header.score === 0)
    throw invalid(
      `No header was found. One of the first rows must name the columns: ${columns.join(", ")}.${unread}`,
    );
  if (second?.header.score === header.score)
    throw invalid(
      workbook
        ? `The sheets ${quote(name)} and ${quote(second.name)} both hold such a table. Save the one you mean by itself.`
        : `Such a table starts on ${name}, and another on ${second.name}. Save the one you mean by itself.`,
    );
  if (second || hidden)
    notes.push(`Only the ${workbook ? `sheet ${quote(name)}` : `table on ${name}`} was read.${unread}`);

  const [top, line] = [header.first, header.last].map((at) => (rows[at] as Row).line) as [number, number];
  if (top < line) notes.push(`Lines ${top} and ${line} were read as one header.`);
  if (rows.length - header.last - 1 > MAX_TABLE_ROWS) throw tooManyRows();
  return {
    header: { line, names: header.names },
    rows: rows.slice(header.last + 1),
    hiddenColumns,
    isWorkbook: Boolean(workbook),
    dayZero: workbook?.dayZero ?? DAY_ZERO[1900],
    notes,
  };
}

/** Undefined for a table of text. The content decides, whatever the file is called. */
async function readWorkbook(bytes: Uint8Array, reading: Reading): Promise<Workbook | undefined> {
  const start = String.fromCharCode(...bytes.subarray(0, 4096));
  try {
    if (/^(?:\xef\xbb\xbf)?\s*<[^]*:document\s[^]*opendocument/.test(start))
      return await readFlatOds(bytes, reading);
    if (!start.startsWith("PK\x03\x04")) return void refuseOtherFormats(bytes, start);
    const entries = zipEntries(bytes);
    if ([...entries.keys()].some((path) => /\.iwa$|(?:^|\/)index\.zip$/.test(path)))
      throw invalid(
        "This is a Numbers file. In Numbers, choose File, Export To, and save it as Excel (xlsx) or CSV.",
      );
    const isOds = entries.has("content.xml") || entries.has("encrypted-package");
    return await (isOds ? readOds : readXlsx)(entries, reading);
  } catch (cause) {
    throw isSealstoneError(cause) ? cause : damaged(cause);
  }
}

async function readText(
  bytes: Uint8Array,
  given: string | undefined,
  scoreOf: (rows: Row[]) => number,
  effort: Effort,
  notes: string[],
): Promise<Sheet[]> {
  const { text, encoding } = decodeTable(bytes, given);
  if (encoding) notes.push(`The table is not in UTF-8, and was read as ${encoding}. Check its accents.`);
  const lines = text.replace(/\r+\n?/g, (end) => (end.endsWith("\n") ? "\n" : "\n".repeat(end.length)));
  const start = lines
    .slice(0, 256 * 1024)
    .trimStart()
    .split("\n", HEADER_ROWS * 4)
    .filter((line) => line.trim());
  const scores = SEPARATORS.map((separator) =>
    scoreOf(start.map((line) => ({ line: 0, cells: line.replaceAll('"', "").split(separator) }))),
  );
  const best = Math.max(...scores);
  const separator = SEPARATORS[scores.indexOf(best)] as string;
  if ((separator === "|" || best === 0) && hasMarkdownTable(start)) return markdownTables(lines, effort);
  return [{ name: "", rows: await delimitedRows(lines, separator, effort) }];
}
