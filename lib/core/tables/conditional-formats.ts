import { quote } from "../errors";
import { faulty, type Range, rangeOf, type Row, textOf } from "./cells";
import { COST, type Effort } from "./limits";
import type { NumberFormat } from "./number-format";

const COST_OF_FORMATTING = 16 * COST.cell;

/** A sheet's rules that set a number format. They are not worked out, so what one could change cannot be known. */
export class ConditionalFormats {
  private readonly columns = new Map<number, { rows: Row[]; numbers: string[] }>();
  private readonly rules: { range: Range; format: NumberFormat }[] = [];
  private ranges: Range[] = [];

  /** `formats` are by the index that a rule names. */
  constructor(
    private readonly formats: Map<number, NumberFormat>,
    private readonly effort: Effort,
  ) {}

  /** The rules come after the cells. */
  noteNumber(row: Row, column: number, stored: string): void {
    if (this.formats.size === 0) return;
    const noted = this.columns.get(column) ?? { rows: [], numbers: [] };
    this.columns.set(column, noted);
    noted.rows.push(row);
    noted.numbers.push(stored);
  }

  beginRules(references = ""): void {
    this.ranges = references.split(" ").flatMap((reference) => rangeOf(withRows(reference)) ?? []);
  }

  addRule(formatIndex: number): void {
    const format = this.formats.get(formatIndex);
    if (!format) return;
    this.effort.spend(this.ranges.length * COST_OF_FORMATTING);
    for (const range of this.ranges) this.rules.push({ range, format });
  }

  markDoubtfulCells(): void {
    for (const { range, format } of this.rules) {
      this.effort.spend(this.columns.size);
      for (const [column, { rows, numbers }] of this.columns) {
        if (column < range.left || column > range.right) continue;
        this.effort.spend(rows.length);
        rows.forEach((row, at) => {
          if (row.line >= range.top && row.line <= range.bottom)
            this.compare(row, column, numbers[at] as string, format);
        });
      }
    }
  }

  private compare({ cells }: Row, column: number, stored: string, format: NumberFormat): void {
    this.effort.spend(COST_OF_FORMATTING);
    const other = textOf(format.number(stored, false));
    if (other === textOf(cells[column])) return;
    cells[column] = faulty(
      `A conditional format may show it as ${quote(other)}. Take the number format out of that rule, or store it as text.`,
    );
  }
}

/** `C:D` is all of those columns. */
const withRows = (reference: string): string =>
  reference.replace(/^([$A-Z]+):([$A-Z]+)$/i, (_, from, to) => `${from}1:${to}1048576`);
