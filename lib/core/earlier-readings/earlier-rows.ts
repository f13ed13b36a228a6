// This folder reads a table as earlier releases did, mistakes included, to find the records that they made of it.
// Mend nothing here. It accepts a few rows that they refused, which is harmless: no record of those is found.
import { isSealstoneError } from "../errors";
import { type DateOrder, orderShownByAll } from "../records/dates";
import { type Field, fieldsOf, type Values } from "../records/fields";
import type { ImportOptions } from "../records/import-plan";
import { standardizeRepeated } from "../records/remembering";
import type { RecordSchema } from "../records/schema";
import { nameKey } from "../text/name-key";
import { forEachPaced } from "../timing/pace";
import { type Fit, HEADER_ROWS, MAX_ROWS, type Row, type Sheet } from "./sheet";

export interface EarlierRow {
  line: number;
  inputs: Values;
  /** Then its line is not a line of the table that is read today. */
  ofHiddenSheet: boolean;
}

interface Column {
  field: Field;
  at: number;
  isDate: boolean;
  order?: DateOrder;
}

/** The good rows of each earlier reading. None if those releases refused the file. It throws only `TooLarge`. */
export async function earlierRows(
  schema: RecordSchema,
  bytes: Uint8Array,
  { encoding, dateOrder }: ImportOptions,
): Promise<EarlierRow[]> {
  const fields = fieldsOf(schema);
  const wanted = new Set(fields.map(({ name }) => nameKey(name)));
  const scoreOf = ({ cells }: Row): number =>
    new Set(cells.map(nameKey).filter((key) => wanted.has(key))).size;
  const fit: Fit = (rows) => Math.max(0, ...rows.slice(0, HEADER_ROWS).map(scoreOf));
  // Outside the `try`, because code that fails to load says nothing about the file.
  const isZip = String.fromCharCode(...bytes.subarray(0, 4)) === "PK\x03\x04";
  const [workbook, { textRows }] = [isZip && (await import("./workbook")), await import("./text")];

  const found: EarlierRow[] = [];
  try {
    const sheets: AsyncIterable<Sheet> | Sheet[] = workbook
      ? workbook.workbookReadings(bytes, fit)
      : [{ rows: textRows(bytes, fit, encoding), hidden: false }];
    for await (const { rows, hidden } of sheets) {
      const score = fit(rows);
      const [header, ...below] = rows.slice(rows.findIndex((row) => scoreOf(row) === score));
      if (!header || score === 0 || below.length > MAX_ROWS) continue;
      const body = below.filter(({ cells }) => !header.cells.every((cell, at) => cell === cells[at]));
      const columns = columnsOf(fields, header, body, dateOrder);
      const width = header.cells.findLastIndex((cell) => cell.trim() !== "") + 1;
      await forEachPaced(body.length, (at) => {
        const { line, cells } = body[at] as Row;
        const inputs = cells.slice(width).every((cell) => cell.trim() === "") && inputsOf(cells, columns);
        if (inputs) found.push({ line, inputs, ofHiddenSheet: hidden });
      });
    }
  } catch (error) {
    if (isSealstoneError(error, "TooLarge")) throw error;
  }
  return found;
}

/** A field with no column is at -1, where every cell is empty. */
function columnsOf(fields: Field[], header: Row, rows: Row[], given?: DateOrder): Column[] {
  const keys = header.cells.map(nameKey);
  return fields.map((field) => {
    const [at, isDate] = [keys.indexOf(nameKey(field.name)), field.functions.includes("formatDateTime")];
    if (!isDate) return { field, at, isDate };
    return { field, at, isDate, order: given ?? orderShownByAll(rows.map(({ cells }) => cells[at] ?? "")) };
  });
}

/** Undefined for a bad row. A released schema's functions never change, so they need no frozen copy. */
function inputsOf(cells: string[], columns: Column[]): Values | undefined {
  const inputs: Values = {};
  try {
    for (const { field, at, isDate, order } of columns) {
      const cell = cells[at] ?? "";
      const value = standardizeRepeated(field, isDate ? fromExcelSerial(cell) : cell, order);
      if (value !== undefined) inputs[field.name] = value;
      else if (field.mandatory) return undefined;
    }
  } catch {
    return undefined;
  }
  return Object.keys(inputs).length > 0 ? inputs : undefined;
}

function fromExcelSerial(cell: string): string {
  if (!/^[1-7]\d{4}([.,]\d+)?$/.test(cell.trim())) return cell;
  return new Date(
    Date.UTC(1899, 11, 30) + Math.round(Number(cell.replace(",", ".")) * 86_400) * 1000,
  ).toISOString();
}
