import { SealstoneError } from "../errors";

export const MAX_TABLE_ROWS = 100_000;
/** How far down a title and notes may push the header. */
export const HEADER_ROWS = 50;
const MAX_VALUES = 10_000_000;
/** So many of a part's values show how many it holds in all. */
const SAMPLE_VALUES = 200_000;
const MAX_TEXT = 100_000_000;
const SLICE_MS = 30;

/** Work is counted in characters of XML. Only a value earns more of it, so a file of padding runs out soon. */
const [FREE_WORK, WORK_PER_VALUE] = [48_000_000, 1_000];
export const COST = { element: 24, cell: 16, part: 20_000 };

export const invalid = (message: string, cause?: unknown): SealstoneError =>
  new SealstoneError("InvalidInput", message, { cause });

export const damaged = (cause?: unknown): SealstoneError =>
  invalid("This is not a whole xlsx or ods file. Save the table again, as xlsx or CSV.", cause);

export const tooLarge = (what: string): SealstoneError =>
  new SealstoneError("TooLarge", `${what} Copy the table alone into a new workbook.`);

export const tooManyRows = (): SealstoneError =>
  new SealstoneError("TooLarge", "A table has at most 100,000 rows. Split this one.");

const tooManyValues = (): SealstoneError => tooLarge("A workbook has at most 10 million values.");

export function assertExtent(rows: number, columns: number): void {
  if (rows * columns >= 1e9)
    throw tooLarge(`A sheet claims ${rows} rows of ${columns} columns, which is too many cells.`);
}

/** What one file may cost. It also shares the thread, and tells how far the reading has come. */
export class Effort {
  private left = FREE_WORK;
  private values = 0;
  private text = 0;
  private part = { size: 0, read: 0, valuesBefore: 0 };
  private pauseAt = performance.now() + SLICE_MS;

  constructor(readonly onProgress: (fraction: number) => void = () => {}) {}

  spend(work: number): void {
    if ((this.left -= work) < 0) throw tooLarge("This file is too large for the few values that it holds.");
  }

  /** With the unpacked size of what comes next, a flood of values is refused from its start. */
  beginPart(size: number): void {
    this.part = { size, read: 0, valuesBefore: this.values };
  }

  countRead(bytes: number): void {
    const { size, valuesBefore } = this.part;
    const [found, read] = [this.values - valuesBefore, (this.part.read += bytes)];
    if (found > SAMPLE_VALUES && (found * size) / read > MAX_VALUES) throw tooManyValues();
  }

  countValue(text: string): void {
    this.left += WORK_PER_VALUE;
    if (++this.values > MAX_VALUES) throw tooManyValues();
    if ((this.text += text.length) > MAX_TEXT) throw tooLarge("This workbook holds too much text.");
  }

  async pause(): Promise<void> {
    if (performance.now() < this.pauseAt) return;
    await new Promise((resolve) => setTimeout(resolve));
    this.pauseAt = performance.now() + SLICE_MS;
  }
}
