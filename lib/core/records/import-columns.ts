import { quote, SealstoneError } from "../errors";
import { columnName, listLines, type Row, textOf } from "../tables/cells";
import { keyOf } from "../tables/header";
import type { Table } from "../tables/read-table";
import { plural } from "../text/format";
import { type DateOrder, orderShownByAll } from "./dates";
import type { Field } from "./fields";

export type HiddenChoice = "include" | "skip";

export interface Column {
  field: Field;
  at: number;
  mandatory: boolean;
  order?: DateOrder;
}

const isHidden = ({ hiddenColumns }: Table, at: number): boolean =>
  hiddenColumns.some(({ left, right }) => at >= left && at <= right);

/** The hidden columns that name a field. */
function hiddenFields(fields: Field[], table: Table): number[] {
  const wanted = new Set(fields.map(({ name }) => keyOf(name)));
  return table.header.names.flatMap((name, at) => (wanted.has(keyOf(name)) && isHidden(table, at) ? at : []));
}

export function findColumns(fields: Field[], table: Table, hidden?: HiddenChoice): Column[] {
  const { header } = table;
  const all = header.names.map(keyOf);
  const unseen = new Set(hidden === "include" ? [] : hiddenFields(fields, table));
  const visible = all.map((key, at) => (unseen.has(at) ? "" : key));
  // Until the user has chosen, a hidden column stands in for a missing one.
  const keys = all.map((key, at) => (unseen.has(at) && (hidden || visible.includes(key)) ? "" : key));
  const refuse = (problem: string): never => {
    throw new SealstoneError("InvalidInput", `The header on line ${header.line} ${problem}.`);
  };
  const missing = fields.filter(({ name, mandatory }) => mandatory && !keys.includes(keyOf(name)));
  const adjective = missing.some(({ name }) => all.includes(keyOf(name))) ? "only a hidden" : "no";
  if (missing.length > 0)
    refuse(`has ${adjective} column for: ${missing.map(({ name }) => name).join(", ")}`);
  return fields.flatMap((field) => {
    const at = keys.indexOf(keyOf(field.name));
    if (at === -1) return [];
    if (at !== keys.lastIndexOf(keyOf(field.name))) refuse(`has the column ${quote(field.name)} twice`);
    return { field, at, mandatory: field.mandatory };
  });
}

/** The rows to import. Nothing hidden is certified, or left out, until the user has said which. */
export function applyHiddenChoice(fields: Field[], table: Table, rows: Row[], choice?: HiddenChoice): Row[] {
  const hiddenRows = rows.filter(({ hidden }) => hidden);
  const columns = hiddenFields(fields, table).map(
    (at) => `the hidden column ${columnName(at)} (${quote(table.header.names[at] ?? "")})`,
  );
  const lines = `${hiddenRows.length > 1 ? "rows" : "row"} ${listLines(hiddenRows)}`;
  const what = [
    ...(hiddenRows.length > 0 ? [`${plural(hiddenRows.length, "hidden or filtered row")} (${lines})`] : []),
    ...columns.slice(0, 20),
  ].join(" and ");
  if (!what) return rows;
  if (!choice)
    throw new SealstoneError(
      "HiddenRows",
      `The table has ${what}. Choose --hidden include to certify what is hidden, or --hidden skip to leave it out.`,
    );
  table.notes.push(`${choice === "skip" ? "Left out" : "Included"}: ${what}.`);
  return choice === "skip" ? rows.filter(({ hidden }) => !hidden) : rows;
}

export function orderOfColumn(rows: Row[], at: number): DateOrder | undefined {
  return orderShownByAll(rows.map(({ cells }) => textOf(cells[at])));
}

export function noteUnusedColumns({ header, notes, isWorkbook }: Table, rows: Row[], fields: Field[]): void {
  const wanted = new Set(fields.map(({ name }) => keyOf(name)));
  const unused = header.names.filter((name) => name.trim() && !wanted.has(keyOf(name)));
  if (unused.length > 0)
    notes.push(
      `Left out, because the schema has no such field: ${unused.slice(0, 20).map(quote).join(", ")}.`,
    );
  const width = widthOf(header.names);
  const row = isWorkbook && rows.find((row) => strayColumn(row, width) !== -1);
  if (row)
    notes.push(
      `Cells without a header were left out, such as ${columnName(strayColumn(row, width))}${row.line}.`,
    );
}

export const widthOf = (names: string[]): number => names.findLastIndex((name) => name.trim() !== "") + 1;

export function strayColumn({ cells }: Row, width: number): number {
  return cells.length > width ? cells.findIndex((cell, at) => at >= width && textOf(cell).trim() !== "") : -1;
}
