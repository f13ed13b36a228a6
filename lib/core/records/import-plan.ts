import { messageOf, SealstoneError } from "../errors";
import { recordRows } from "../tables/body";
import { columnName, isBlank, type Row } from "../tables/cells";
import { readTable, type Table } from "../tables/read-table";
import { plural } from "../text/format";
import { forEachPaced } from "../timing/pace";
import type { DateOrder } from "./dates";
import { EMPTY_MANDATORY, fieldsOf, isDate, type Values } from "./fields";
import { type CellReader, cellReader, type Change } from "./import-cell";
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
  const readers = columns.map((column) => ({ ...column, read: cellReader(column, table.dayZero) }));
  const width = widthOf(table.header.names);
  await forEachPaced(rows.length, (index) => {
    report(READING + ((1 - READING) * index) / rows.length);
    const { line, inputs, changes, problems } = readRow(rows[index] as Row, readers, table, width);
    plan.problems.push(...problems);
    if (problems.length > 0) return void plan.badRows++;
    plan.rows.push(changes ? { line, inputs, changes } : { line, inputs });
  });

  noteUnusedColumns(table, rows, fields);
  const repeated = countRepeated(plan.rows, columns);
  if (repeated > 0) plan.notes.push(`Equal rows make one record. Repeated here: ${plural(repeated, "row")}.`);
  options.onProgress?.(1);
  return plan;
}

function countRepeated(rows: ImportPlan["rows"], columns: Column[]): number {
  const distinct = (keyOf: (inputs: Values) => unknown): number =>
    new Set(rows.map(({ inputs }) => keyOf(inputs))).size;
  // Most tables have a column of identifiers, which is quick to check.
  const identifier = columns.find(({ field }) => field.flag === "searchable") ?? columns[0];
  if (identifier && distinct((inputs) => inputs[identifier.field.name]) === rows.length) return 0;
  return rows.length - distinct((inputs) => JSON.stringify(inputs));
}

export function describeProblem({ line, column, cell, message }: RowProblem): string {
  return `Line ${line}, column ${column}${cell ? ` (cell ${cell})` : ""}: ${message}`;
}

function readRow(
  row: Row,
  columns: (Column & { read: CellReader })[],
  { isWorkbook, header }: Table,
  width: number,
): ImportPlan["rows"][number] & { problems: RowProblem[] } {
  const { line, cells, doubt } = row;
  const inputs: Values = {};
  let changes: Record<string, Change> | undefined;
  const problems: RowProblem[] = [];
  function refuse(at: number, column: string, message: string): void {
    problems.push({ line, column, ...(isWorkbook && { cell: columnName(at) + line }), message });
  }
  if (doubt) {
    const at = cells.findIndex((cell) => !isBlank(cell));
    refuse(at, header.names[at]?.trim() || `${at + 1}`, doubt);
    return { line, inputs, problems };
  }
  for (const { field, at, read } of columns) {
    try {
      const { value, change } = read(cells[at] ?? "");
      if (value !== undefined) inputs[field.name] = value;
      else if (field.mandatory) refuse(at, field.name, EMPTY_MANDATORY);
      if (change) (changes ??= {})[field.name] = change;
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
  if (problems.length === 0 && Object.keys(inputs).length === 0)
    refuse(0, "1", "No field of the schema has a value.");
  return { line, inputs, changes, problems };
}
