import { type Cell, columnOf, faulty, type Range, rangeOf, type Row } from "./cells";
import type { ConditionalFormats } from "./conditional-formats";
import { errorValue, UNSAVED_FORMULA } from "./faults";
import { assertExtent, damaged, tooLarge } from "./limits";
import type { NumberFormat } from "./number-format";
import { type SheetBuilder, sumsColumn } from "./sheet-builder";
import { type Attributes, detached, isTrue, MAX_TOKEN, type XmlReader } from "./xml";

const MAX_COLUMNS = 16_384;
const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const NO_NUMBER = faulty("It is marked as a number, and holds none. Enter it again.");

export interface Book {
  strings: string[];
  formatOf(style: number): NumberFormat;
  /** The number formats that conditional formatting can set, by their index. */
  ruleFormats: Map<number, NumberFormat>;
  /** The writer left its formulas to whoever opens the file, and saved 0 or nothing for each. */
  recalculates: boolean;
}

function joined(start: string, more: string): string {
  if (start.length > MAX_TOKEN) throw tooLarge("This workbook holds a text that is too long.");
  return start + more;
}

/** `_x000D_` stands for a character that XML cannot hold. */
function unescaped(text: string): string {
  if (!text.includes("_x")) return detached(text);
  return detached(text.replace(/_x([\dA-Fa-f]{4})_/g, (_, code) => String.fromCharCode(parseInt(code, 16))));
}

/** The runs of a string, without the phonetic guide above them. */
export class RichText {
  private runs = "";
  private inRun = false;
  private inGuide = false;

  open(name: string): void {
    if (name === "t") this.inRun = !this.inGuide;
    else if (name === "rPh") this.inGuide = true;
  }

  close(name: string): void {
    if (name === "t") this.inRun = false;
    else if (name === "rPh") this.inGuide = false;
  }

  text(text: string): void {
    if (this.inRun) this.runs = joined(this.runs, text);
  }

  take(): string {
    const text = this.runs;
    this.runs = "";
    return text && unescaped(text);
  }
}

export class SheetReader implements XmlReader {
  private row: Row = { line: 0, cells: [] };
  private column = -1;
  private cell?: Attributes;
  private within = "";
  private value?: string;
  private formula?: string;
  private formulaTag: Attributes = {};
  private hidesZeros = false;
  private readonly inline = new RichText();
  private readonly sharedSums = new Set<string>();
  private readonly unsavedArrays: Range[] = [];

  constructor(
    private readonly sheet: SheetBuilder,
    private readonly book: Book,
    private readonly rules: ConditionalFormats,
  ) {}

  open(name: string, attributes: () => Attributes): void {
    if (this.cell) {
      this.within = name;
      if (name === "v") this.value = "";
      else if (name === "f") [this.formula, this.formulaTag] = ["", attributes()];
      else this.inline.open(name);
    } else if (name === "c") {
      this.cell = attributes();
      this.column = this.cell.r ? columnOf(this.cell.r) : this.column + 1;
      this.value = this.formula = undefined;
      if (this.column < 0) throw damaged();
      if (this.column >= MAX_COLUMNS) throw tooLarge("A sheet has too many columns.");
    } else if (name === "row") {
      const { r, hidden, ht } = attributes();
      this.row = {
        line: r ? Number(r) : this.row.line + 1,
        cells: [],
        hidden: isTrue(hidden) || Number(ht) < 1,
      };
      this.column = -1;
      if (!Number.isInteger(this.row.line)) throw damaged();
    } else this.openLayout(name, attributes);
  }

  text(text: string): void {
    if (this.within === "v") this.value = joined(this.value ?? "", text);
    else if (this.within === "f") this.formula = joined(this.formula ?? "", text);
    else this.inline.text(text);
  }

  close(name: string): void {
    this.within = "";
    if (name === "c" && this.cell) {
      const cell = this.content(this.cell);
      if (this.formula !== undefined) this.noteFormula(this.formula, cell);
      this.sheet.put(this.row, this.column, cell);
      this.cell = undefined;
    } else if (name === "row") this.sheet.add(this.row);
    else this.inline.close(name);
  }

  done(): boolean {
    return this.sheet.isOther;
  }

  finish(): void {
    this.rules.markDoubtfulCells();
    const width = this.sheet.settle();
    // Only the first cell of an array formula holds the formula.
    for (const range of this.unsavedArrays) this.sheet.cover(range, width, () => UNSAVED_FORMULA);
  }

  private openLayout(name: string, attributes: () => Attributes): void {
    if (name === "col") {
      const { min, max, hidden, width } = attributes();
      if (!isTrue(hidden) && !(Number(width) < 0.1)) return;
      this.sheet.hiddenColumns.push({ left: Number(min) - 1, right: Number(max ?? min) - 1 });
    } else if (name === "sheetView") this.hidesZeros = !isTrue(attributes().showZeros ?? "1");
    else if (name === "conditionalFormatting") this.rules.beginRules(attributes().sqref);
    else if (name === "cfRule") this.rules.addRule(Number(attributes().dxfId));
    else if (name === "mergeCell" || name === "dimension") {
      const range = rangeOf(attributes().ref);
      if (range && name === "mergeCell") this.sheet.merge(range);
      // LibreOffice claims all of its 1,024 columns for a formatted row.
      else if (range && range.right !== 1_023) assertExtent(range.bottom, range.right + 1);
    }
  }

  private content({ t: type = "n", s: style }: Attributes): string | Cell {
    const inline = this.inline.take();
    const value = this.value?.trim() ?? "";
    const computed = this.formula !== undefined;
    if (computed && !inline) {
      const isEmptyText = type === "inlineStr" || (type === "str" && this.value !== undefined);
      const isStandIn = this.book.recalculates && type !== "s" && type !== "b" && Number(value) === 0;
      if (isStandIn || (value === "" && !isEmptyText)) return UNSAVED_FORMULA;
    }
    const format = this.book.formatOf(Number(style ?? 0));
    if (inline || type === "str" || type === "inlineStr")
      return format.text(inline || unescaped(this.value ?? ""));
    if (value === "") return "";
    if (type === "s") {
      const text = this.book.strings[Number(value)];
      if (text === undefined) throw damaged();
      return format.text(text);
    }
    if (type === "e") return errorValue(value);
    if (type === "b") return isTrue(value.toLowerCase()) ? "TRUE" : "FALSE";
    if (type === "d") return format.iso(value);
    if (this.sheet.leavesOut(this.column)) return value;
    if (!NUMBER.test(value)) return NO_NUMBER;
    this.rules.noteNumber(this.row, this.column, value);
    return this.hidesZeros && Number(value) === 0 ? "" : format.number(value, computed);
  }

  private noteFormula(formula: string, cell: string | Cell): void {
    const { t: type, si: shared, ref } = this.formulaTag;
    if (formula ? sumsColumn(formula, this.column) : this.sharedSums.has(shared ?? "")) {
      this.row.sumAt ??= this.column;
      if (shared) this.sharedSums.add(shared);
    }
    const range = type === "array" && cell === UNSAVED_FORMULA && rangeOf(ref);
    if (range) this.unsavedArrays.push(range);
  }
}
