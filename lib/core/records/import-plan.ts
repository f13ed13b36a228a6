import { messageOf, SealstoneError } from "../errors";
import { recordRows } from "../tables/body";
import { columnName, isBlank, type Row } from "../tables/cells";
import { readTable, type Table } from "../tables/read-table";
import { plural } from "../text/format";
import { forEachPaced } from "../timing/pace";
import type { DateOrder } from "./dates";
import { EMPTY_MANDATORY, fieldsOf, isDate, type Value, type Values } from "./fields";
import { type Change, readCell } from "./import-cell";
import {
  applyHiddenChoice,
  type Column,
  findColumns,
  noteUnusedColumns,
  orderOfColumn,
  strayColumn,
  widthOf,
} from "./import-columns";
import type { RecordSchema } from "./schema";

export type { Change };

export interface ImportOptions {
  dateOrder?: DateOrder;
  /** Needed only for a code page other than Windows-1252. */
  encoding?: string;
  /** A table with hidden or filtered rows, or with a field in a hidden column, is refused without it. */
  hidden?: "include" | "skip";
  /** Rises to 1, in steps of at least a hundredth. */
  onProgress?: (fraction: number) => void;
}

export interface RowProblem {
  line: number;
  column: string;
  /** In a workbook, such as C3. */
  cell?: string;
  message: string;
}

/** What an import would create, and what stands in its way. */
export interface ImportPlan {
  rows: { line: number; inputs: Values; changes?: Record<string, Change> }[];
  problems: RowProblem[];
  badRows: number;
  notes: string[];
}

/** The share of the progress that reading the file stands for. */
const READING = 0.7;

/** Reads a table and standardizes each row. It creates nothing. */
export async function planImport(
  schema: RecordSchema,
  bytes: Uint8Array,
  options: ImportOptions = {},
): Promise<ImportPlan> {
  let reported = 0;
  function report(fraction: number): void {
    if (fraction >= reported + 0.01) options.onProgress?.((reported = fraction));
  }
  const fields = fieldsOf(schema);
  const table = await readTable(
    bytes,
    fields.map(({ name }) => name),
    { encoding: options.encoding, onProgress: (fraction) => report(fraction * READING) },
  );
  const columns = findColumns(fields, table, options.hidden);
  const rows = applyHiddenChoice(fields, table, await recordRows(table, columns), options.hidden);
  if (rows.length === 0)
    throw new SealstoneError(
      "InvalidInput",
      ["The table has a header and no rows.", ...table.notes].join(" "),
    );
  for (const column of columns)
    if (isDate(column.field)) column.order = options.dateOrder ?? orderOfColumn(rows, column.at);

  const plan: ImportPlan = { rows: [], problems: [], badRows: 0, notes: table.notes };
  const distinct = new Set<string>();
  const width = widthOf(table.header.names);
  await forEachPaced(rows.length, (index) => {
    report(READING + ((1 - READING) * index) / rows.length);
    const { line, inputs, changes, problems } = readRow(rows[index] as Row, columns, table, width);
    plan.problems.push(...problems);
    if (problems.length > 0) return void plan.badRows++;
    plan.rows.push(changes ? { line, inputs, changes } : { line, inputs });
    distinct.add(JSON.stringify(inputs));
  });

  noteUnusedColumns(table, rows, fields);
  if (distinct.size < plan.rows.length)
    plan.notes.push(
      `Equal rows make one record. Repeated here: ${plural(plan.rows.length - distinct.size, "row")}.`,
    );
  options.onProgress?.(1);
  return plan;
}

export function describeProblem({ line, column, cell, message }: RowProblem): string {
  return `Line ${line}, column ${column}${cell ? ` (cell ${cell})` : ""}: ${message}`;
}

function readRow(
  row: Row,
  columns: Column[],
  { isWorkbook, dayZero, header }: Table,
  width: number,
): ImportPlan["rows"][number] & { problems: RowProblem[] } {
  const { line, cells, doubt } = row;
  const values: [string, Value][] = [];
  const changes: [string, Change][] = [];
  const problems: RowProblem[] = [];
  function refuse(at: number, column: string, message: string): void {
    problems.push({ line, column, ...(isWorkbook && { cell: columnName(at) + line }), message });
  }
  if (doubt) {
    const at = cells.findIndex((cell) => !isBlank(cell));
    refuse(at, header.names[at]?.trim() || `${at + 1}`, doubt);
    return { line, inputs: {}, problems };
  }
  for (const column of columns) {
    const { field, at } = column;
    try {
      const { value, change } = readCell(cells[at] ?? "", column, dayZero);
      if (value !== undefined) values.push([field.name, value]);
      else if (field.mandatory) refuse(at, field.name, EMPTY_MANDATORY);
      if (change) changes.push([field.name, change]);
    } catch (error) {
      refuse(at, field.name, messageOf(error));
    }
  }
  const stray = isWorkbook ? -1 : strayColumn(row, width);
  if (stray !== -1)
    refuse(
      stray,
      `${stray + 1}`,
      "It has no header. A value before it may hold a separator, and need quotation marks.",
    );
  if (values.length + problems.length === 0) refuse(0, "1", "No field of the schema has a value.");
  const inputs = Object.fromEntries(values);
  return { line, inputs, ...(changes.length > 0 && { changes: Object.fromEntries(changes) }), problems };
}
