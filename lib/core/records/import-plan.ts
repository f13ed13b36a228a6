import { messageOf, quote, SealstoneError } from "../errors";
import type { Row } from "../tables/delimited";
import { readTable, type Table } from "../tables/read-table";
import { plural } from "../text/format";
import { nameKey } from "../text/name-key";
import { forEachPaced } from "../timing/pace";
import { type DateOrder, orderShownBy } from "./dates";
import {
  EMPTY_MANDATORY,
  type Field,
  fieldsOf,
  isDate,
  standardizeValue,
  type Value,
  type Values,
} from "./fields";
import type { RecordSchema } from "./schema";

export interface ImportOptions {
  dateOrder?: DateOrder;
  /** Needed only for a code page other than Windows-1252. */
  encoding?: string;
  /** A table with hidden or filtered rows is refused without it. */
  hidden?: "include" | "skip";
}

/** A value that is not certified as its cell shows it. */
export interface Change {
  from: string;
  why: string;
}

export interface RowProblem {
  line: number;
  column: string;
  message: string;
}

/** What an import would create, and what stands in its way. */
export interface ImportPlan {
  rows: { line: number; inputs: Values; changes?: Record<string, Change> }[];
  problems: RowProblem[];
  badRows: number;
  notes: string[];
}

/** How a spreadsheet saves a long number in a CSV file. */
const SHORTENED = /^\d[.,]\d+E\+\d\d$/;

interface Column {
  field: Field;
  at: number;
  order?: DateOrder;
}

/** Reads a table and standardizes each row. It creates nothing. */
export async function planImport(
  schema: RecordSchema,
  bytes: Uint8Array,
  options: ImportOptions = {},
): Promise<ImportPlan> {
  const fields = fieldsOf(schema);
  const table = await readTable(
    bytes,
    fields.map(({ name }) => name),
    options.encoding,
  );
  if (table.rows.length === 0)
    throw new SealstoneError("InvalidInput", "The table has a header and no rows.");
  const columns = findColumns(fields, table, options.dateOrder);
  const plan: ImportPlan = { rows: [], problems: [], badRows: 0, notes: table.notes };
  const width = table.header.cells.findLastIndex((cell) => cell.trim() !== "") + 1;
  const distinct = new Set<string>();

  await forEachPaced(table.rows.length, (index) => {
    const row = table.rows[index] as Row;
    const { inputs, problems } = readRow(row, columns, width);
    plan.problems.push(...problems);
    if (problems.length > 0) return void plan.badRows++;
    plan.rows.push({ line: row.line, inputs });
    distinct.add(JSON.stringify(inputs));
  });

  const unused = table.header.cells.filter(
    (cell, at) => cell.trim() && !columns.some((column) => column.at === at),
  );
  if (unused.length > 0)
    plan.notes.push(
      `Left out, because the schema has no such field: ${unused.slice(0, 20).map(quote).join(", ")}.`,
    );
  const shortened = table.rows.find(({ cells }) => columns.some(({ at }) => SHORTENED.test(cells[at] ?? "")));
  if (shortened)
    plan.notes.push(
      `Line ${shortened.line} has a value like 1.23457E+19. If a spreadsheet has shortened a long number, enter it again as text.`,
    );
  if (distinct.size < plan.rows.length)
    plan.notes.push(
      `Equal rows make one record. Repeated here: ${plural(plan.rows.length - distinct.size, "row")}.`,
    );
  return plan;
}

export function describeProblem({ line, column, message }: RowProblem): string {
  return `Line ${line}, column ${column}: ${message}`;
}

function findColumns(fields: Field[], { header, rows }: Table, given?: DateOrder): Column[] {
  const keys = header.cells.map(nameKey);
  const refuse = (problem: string): never => {
    throw new SealstoneError("InvalidInput", `The header on line ${header.line} ${problem}.`);
  };
  const missing = fields.filter(({ name, mandatory }) => mandatory && !keys.includes(nameKey(name)));
  if (missing.length > 0) refuse(`has no column for: ${missing.map(({ name }) => name).join(", ")}`);
  return fields.flatMap((field) => {
    const at = keys.indexOf(nameKey(field.name));
    if (at === -1) return [];
    if (at !== keys.lastIndexOf(nameKey(field.name))) refuse(`has the column ${quote(field.name)} twice`);
    return { field, at, order: isDate(field) ? (given ?? orderOfColumn(rows, at)) : undefined };
  });
}

/** A column that shows both orders settles nothing. */
function orderOfColumn(rows: Row[], at: number): DateOrder | undefined {
  const [order, other] = new Set(rows.flatMap(({ cells }) => orderShownBy(cells[at] ?? "") ?? []));
  return other ? undefined : order;
}

function readRow(
  { line, cells, faults }: Row,
  columns: Column[],
  width: number,
): { inputs: Values; problems: RowProblem[] } {
  const values: [string, Value][] = [];
  const problems: RowProblem[] = [];
  for (const { field, at, order } of columns) {
    try {
      const cell = cells[at] ?? "";
      const text = isDate(field) ? fromExcelSerial(cell) : cell;
      // A date's serial number has digits to spare.
      if (text === cell && faults?.[at]) throw new SealstoneError("InvalidInput", faults[at]);
      const value = standardizeValue(field, text, order);
      if (value !== undefined) values.push([field.name, value]);
      else if (field.mandatory) problems.push({ line, column: field.name, message: EMPTY_MANDATORY });
    } catch (error) {
      problems.push({ line, column: field.name, message: messageOf(error) });
    }
  }
  const stray = cells.findIndex((cell, at) => at >= width && cell.trim() !== "");
  if (stray !== -1)
    problems.push({
      line,
      column: `${stray + 1}`,
      message: "It has no header. A value before it may hold a separator, and need quotation marks.",
    });
  if (values.length + problems.length === 0)
    problems.push({ line, column: "1", message: "No field of the schema has a value." });
  return { inputs: Object.fromEntries(values), problems };
}

/** A date cell that has lost its format shows the days since 30 December 1899. */
function fromExcelSerial(cell: string): string {
  if (!/^[1-7]\d{4}([.,]\d+)?$/.test(cell.trim())) return cell;
  return new Date(
    Date.UTC(1899, 11, 30) + Math.round(Number(cell.replace(",", ".")) * 86_400) * 1000,
  ).toISOString();
}
