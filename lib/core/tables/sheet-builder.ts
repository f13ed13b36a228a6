import { type Cell, columnName, faulty, isBlank, type Range, type Row, type Sheet, textOf } from "./cells";
import { findHeader, possibleColumns } from "./header";
import { assertExtent, COST, type Effort, HEADER_ROWS, MAX_TABLE_ROWS, tooManyRows } from "./limits";

export interface Reading {
  effort: Effort;
  /** The keys of the fields' names. */
  wanted: Set<string>;
}

const SUMMARY =
  /^(?:of:)?=?\+?(?:ROUND\()?(?:SUM|SUBTOTAL|(?:_xlfn\.)?AGGREGATE|AVERAGE|COUNTA?)\((?:\d+[,;] ?){0,2}([^()]+)\)(?:[,;] ?\d\))?$/i;

/** Whether a formula sums up its own column, as no formula of a record does. */
export function sumsColumn(formula: string, column: number): boolean {
  const range = SUMMARY.exec(formula)?.[1];
  if (!range) return false;
  if (/^[^[.]*\[[^.@#[\]]+\]$/.test(range)) return true;
  const [, from, to] = /^([A-Z]+)\d+[:,;]([A-Z]+)\d+/.exec(range.replace(/[$.[\]]/g, "")) ?? [];
  return from === to && from === columnName(column);
}

const costOfCopy = (cell: string | Cell): number => COST.cell + textOf(cell).length;

/** Collects the cells of a workbook's sheet, within the limits. */
export class SheetBuilder {
  readonly hiddenColumns: NonNullable<Sheet["hiddenColumns"]> = [];
  private readonly merges: Range[] = [];
  /** The sheet turned out to hold something else, so no more of it is kept. */
  isOther = false;
  private rows: Row[] = [];
  private possible?: Set<number>;

  constructor(
    private readonly name: string,
    private readonly reading: Reading,
  ) {}

  put({ cells, line }: Row, column: number, cell: string | Cell, times = 1): void {
    const { effort } = this.reading;
    if (cell === "") return;
    assertExtent(line, column + times);
    effort.spend(Math.max(0, column - cells.length) * COST.cell + (times - 1) * costOfCopy(cell));
    effort.countValue(textOf(cell));
    while (cells.length < column) cells.push("");
    for (let at = column; at < column + times; at++) cells[at] = cell;
  }

  add(row: Row, times = 1): void {
    if (row.cells.every(isBlank)) return;
    assertExtent(row.line + times - 1, row.cells.length);
    if (times > 1) for (const cell of row.cells) this.reading.effort.spend((times - 1) * costOfCopy(cell));
    for (let copy = 0; copy < times && !this.isOther; copy++) {
      this.rows.push(copy === 0 ? row : { ...row, line: row.line + copy, cells: [...row.cells] });
      if (this.rows.length === HEADER_ROWS + 1) this.lookAtHeader();
      if (this.rows.length > MAX_TABLE_ROWS + 2 * HEADER_ROWS) throw tooManyRows();
    }
  }

  /** Whether a column is sure to be left out, so that its numbers need no formatting. */
  leavesOut(column: number): boolean {
    return this.possible?.has(column) === false;
  }

  merge(range: Range): void {
    assertExtent(range.bottom - range.top + 1, range.right - range.left + 1);
    this.reading.effort.spend(4 * COST.cell);
    this.merges.push(range);
  }

  rowsIn({ top, bottom }: Range): Row[] {
    const rows = this.rows.slice(this.indexOf(top), this.indexOf(bottom + 1));
    this.reading.effort.spend(rows.length * COST.cell);
    return rows;
  }

  /** Writes over each cell of a range, as far as the sheet has rows and columns. */
  cover(range: Range, width: number, cellAt: (row: Row, column: number) => string | Cell): void {
    const right = Math.min(range.right, width - 1);
    const rows = this.rowsIn(range);
    for (const { cells } of rows)
      this.reading.effort.spend(Math.max(0, right + 1 - Math.min(range.left, cells.length)) * 4 * COST.cell);
    for (const row of rows)
      for (let column = Math.min(range.left, row.cells.length); column <= right; column++)
        row.cells[column] = column < range.left ? "" : cellAt(row, column);
  }

  /** Puts the rows in order, and gives the width of the widest. */
  settle(): number {
    this.rows.sort((a, b) => a.line - b.line);
    return this.rows.reduce((width, { cells }) => Math.max(width, cells.length), 0);
  }

  finish(): Sheet {
    const width = this.settle();
    for (const range of this.merges) this.fill(range, width);
    const rows = this.rows.filter(({ cells }) => !cells.every(isBlank));
    return { name: this.name, rows, hiddenColumns: this.hiddenColumns };
  }

  private lookAtHeader(): void {
    this.isOther = findHeader(this.rows, this.reading.wanted).score === 0;
    this.possible = possibleColumns(this.rows, this.reading.wanted);
  }

  /** A merged cell fills its rows. Which of several columns it belongs to cannot be known. */
  private fill(range: Range, width: number): void {
    const first = this.rows[this.indexOf(range.top)];
    const value = (first?.line === range.top && first.cells[range.left]) || "";
    if (isBlank(value)) return this.cover(range, width, () => "");
    this.reading.effort.spend(this.rowsIn(range).length * costOfCopy(value));
    const address = columnName(range.left) + range.top;
    const below: Cell = {
      ...(typeof value === "string" ? { text: value } : value),
      ...{ shown: "", why: `filled from the merged cell ${address}`, merged: true },
    };
    const beside = {
      ...faulty(`It is merged with ${address}, in another column. Give each column its own cell.`),
      merged: true,
    };
    this.cover(range, width, ({ line }, column) =>
      column > range.left ? beside : line === range.top ? value : below,
    );
  }

  /** Of the first row at or below a line. */
  private indexOf(line: number): number {
    let [low, high] = [0, this.rows.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.rows[middle] as Row).line < line) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
