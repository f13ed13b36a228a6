/** A cell of which there is more to say than its text. */
export interface Cell {
  text: string;
  /** Why the value that was seen cannot be known. */
  fault?: string;
  /** What the cell shows, where that is not `text`. */
  shown?: string;
  why?: string;
  /** The file says that `text` is meant, however much it looks like a shortened number. */
  exact?: boolean;
  /** The date without its day, which a field may refuse. */
  partial?: boolean;
  /** What it stores, where that has too many decimals for anything but a date. */
  dayNumber?: string;
  merged?: boolean;
}

export interface Row {
  /** Where it starts in the file, from 1. In a workbook, the row's number. */
  line: number;
  cells: (string | Cell)[];
  hidden?: boolean;
  /** The workbook calls it a totals row. */
  isTotals?: boolean;
  /** A column whose formula sums up other rows. */
  sumAt?: number;
  /** Why it may be no record at all. */
  doubt?: string;
}

/** Rows count from 1 and columns from 0. Both ends belong to it. */
export interface Range {
  top: number;
  bottom: number;
  left: number;
  right: number;
}

export interface Sheet {
  name: string;
  rows: Row[];
  hiddenColumns?: Pick<Range, "left" | "right">[];
}

export interface Workbook {
  sheets: Sheet[];
  hiddenSheets: string[];
  /** The time of day number 0. */
  dayZero: number;
}

export const textOf = (cell: string | Cell = ""): string => (typeof cell === "string" ? cell : cell.text);

export const isBlank = (cell: string | Cell = ""): boolean =>
  typeof cell === "string" ? cell.trim() === "" : !cell.fault && cell.text.trim() === "";

export const faulty = (fault: string, text = ""): Cell => ({ text, fault });

export function columnName(column: number): string {
  return (
    (column < 26 ? "" : columnName(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26))
  );
}

/** The column of `C3`, or -1. */
export function columnOf(address: string): number {
  let column = 0;
  for (let at = 0; address.charCodeAt(at) > 64; at++) column = column * 26 + (address.charCodeAt(at) & 31);
  return column - 1;
}

export function rangeOf(reference = ""): Range | undefined {
  const [, from, top, to = from, bottom = top] =
    /^([A-Z]+)(\d+)(?::([A-Z]+)(\d+))?$/i.exec(reference.replaceAll("$", "")) ?? [];
  if (!from || !to) return undefined;
  return { top: Number(top), bottom: Number(bottom), left: columnOf(from), right: columnOf(to) };
}

/** `3, 5 to 9, 12`, cut short. */
export function listLines(rows: Row[]): string {
  const runs: [number, number][] = [];
  for (const { line } of rows) {
    const last = runs.at(-1);
    if (last?.[1] === line - 1) last[1] = line;
    else runs.push([line, line]);
  }
  const named = runs.slice(0, 20).map(([from, to]) => (from === to ? from : `${from} to ${to}`));
  return named.join(", ") + (runs.length > 20 ? " and more" : "");
}
