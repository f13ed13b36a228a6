import { ALL_PARTS, dateCell, DAY_ZERO, showsDate, timeOfIso } from "./cell-date";
import { formattedNumber, generalNumber, HIDDEN_BY_FORMAT } from "./cell-number";
import { type Cell, faulty, type Row, type Workbook } from "./cells";
import { errorValue, UNSAVED_FORMULA } from "./faults";
import { COST, damaged, invalid, tooLarge } from "./limits";
import { type DataStyle, OdsStyles } from "./ods-styles";
import { type Reading, SheetBuilder, sumsColumn } from "./sheet-builder";
import {
  type Attributes,
  detached,
  MAX_TOKEN,
  readXml,
  unescapeXml,
  unprefixed,
  type XmlReader,
} from "./xml";
import { type Entry, HAS_PASSWORD, unpack } from "./zip";

const MAX_COLUMNS = 16_384;
const NOT_SHOWN = faulty(
  "The file does not say how this value shows. Open it in a spreadsheet, and save it.",
);
const REFORMATTED = faulty(
  "A conditional format may show it in another way. Take the number format out of that style, or store it as text.",
);

export async function readOds(entries: Map<string, Entry>, reading: Reading): Promise<Workbook> {
  const [manifest, styles, content] = ["meta-inf/manifest.xml", "styles.xml", "content.xml"].map((path) =>
    entries.get(path),
  );
  const refusePassword = (name: string): void => {
    if (name === "encryption-data") throw invalid(HAS_PASSWORD);
  };
  if (manifest) await readXml(unpack(manifest), { open: refusePassword }, reading.effort);
  if (!content) throw damaged();
  const reader = new OdsReader(reading);
  if (styles) await readXml(unpack(styles), reader, reading.effort);
  reading.effort.beginPart(content.size);
  return reader.read(unpack(content), content.packed.length);
}

/** The same in one file of XML. */
export function readFlatOds(bytes: Uint8Array, reading: Reading): Promise<Workbook> {
  const size = 256 * 1024;
  const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, at): [Uint8Array, number] => [
    bytes.subarray(at * size, (at + 1) * size),
    size,
  ]);
  return new OdsReader(reading).read(chunks, chunks.length * size);
}

function countOf(text = "1"): number {
  const count = Number(text);
  if (!(count >= 1) || count % 1) throw damaged();
  return count;
}

class OdsReader implements XmlReader {
  private readonly workbook: Workbook = { sheets: [], hiddenSheets: [], dayZero: DAY_ZERO[1900] };
  private readonly styles = new OdsStyles();
  private isSpreadsheet = false;
  private sheet?: SheetBuilder;
  private sheetIsHidden = false;
  private columnStyles: (string | undefined)[] = [];
  /** For each open group of rows or columns, whether it is collapsed. */
  private readonly groups: boolean[] = [];
  private row: Row = { line: 1, cells: [] };
  private rowTag: Attributes = {};
  private column = 0;
  private cell?: Attributes;
  private shown?: string;
  /** How many elements are open inside the cell, and inside one that is passed over. */
  private depth = 0;
  private skipped = 0;

  constructor(private readonly reading: Reading) {}

  async read(chunks: Iterable<[Uint8Array, number]>, total: number): Promise<Workbook> {
    const { effort } = this.reading;
    let done = 0;
    await readXml(chunks, this, effort, (bytes) => effort.onProgress((done += bytes) / total));
    if (!this.isSpreadsheet)
      throw invalid("This is a document, and no workbook. Save the table as ods, xlsx or CSV.");
    return this.workbook;
  }

  open(name: string, attributes: () => Attributes): void {
    if (this.skipped > 0) this.skipped++;
    else if (this.cell) this.openInCell(name, attributes);
    else if (this.sheet) this.openInSheet(this.sheet, name, attributes);
    else if (name === "spreadsheet") this.isSpreadsheet = true;
    else if (!this.isSpreadsheet) this.styles.open(name, attributes);
    else if (name === "table") this.openSheet(unprefixed(attributes()));
    else if (name === "tracked-changes" || name === "dde-links") this.skipped = 1;
    else if (name === "null-date")
      this.workbook.dayZero = timeOfIso(unprefixed(attributes())["date-value"] ?? "") || DAY_ZERO[1900];
  }

  text(text: string): void {
    if (this.depth === 0 || this.skipped > 0) return;
    // A line end in the XML only lays the file out.
    this.append(text.includes("\n") ? text.replace(/\s+/g, " ") : text);
  }

  close(name: string): void {
    if (this.skipped > 0) this.skipped--;
    else if (this.depth > 0) this.depth--;
    else if (!this.sheet) return;
    else if (this.cell) this.closeCell(this.sheet, this.cell, name === "covered-table-cell");
    else if (name === "table-row") {
      const times = countOf(this.rowTag["number-rows-repeated"]);
      this.sheet.add(this.row, times);
      this.row = { line: this.row.line + times, cells: [] };
    } else if (name.endsWith("-group")) this.groups.pop();
    else if (name === "table") {
      if (!this.sheetIsHidden) this.workbook.sheets.push(this.sheet.finish());
      this.sheet = undefined;
    }
  }

  private openSheet(tag: Attributes): void {
    const name = unescapeXml(tag.name);
    this.reading.effort.spend(COST.part);
    this.sheet = new SheetBuilder(name, this.reading);
    this.sheet.isOther = this.sheetIsHidden = this.styles.hides("table", tag["style-name"]);
    if (this.sheetIsHidden) this.workbook.hiddenSheets.push(name);
    [this.row, this.columnStyles] = [{ line: 1, cells: [] }, []];
  }

  private openInSheet(sheet: SheetBuilder, name: string, attributes: () => Attributes): void {
    if (name === "table-cell" || name === "covered-table-cell") {
      const tag = attributes();
      this.cell = unprefixed(tag);
      if (tag["calcext:value-type"] === "error") this.cell["value-type"] = "error";
      this.shown = undefined;
    } else if (name === "table-row") {
      this.rowTag = unprefixed(attributes());
      this.row.hidden = this.isHidden(name, this.rowTag);
      this.column = 0;
    } else if (name === "table-column") {
      const tag = unprefixed(attributes());
      const left = this.columnStyles.length;
      const right = Math.min(left + countOf(tag["number-columns-repeated"]), MAX_COLUMNS) - 1;
      if (right >= left && this.isHidden(name, tag)) sheet.hiddenColumns.push({ left, right });
      while (this.columnStyles.length <= right) this.columnStyles.push(tag["default-cell-style-name"]);
    } else if (name.endsWith("-group")) this.groups.push(unprefixed(attributes()).display === "false");
    else if (name === "shapes") this.skipped = 1;
  }

  private isHidden(family: string, tag: Attributes): boolean {
    const { visibility = "visible", "style-name": style } = tag;
    return visibility !== "visible" || this.groups.includes(true) || this.styles.hides(family, style);
  }

  private openInCell(name: string, attributes: () => Attributes): void {
    const isParagraph = name === "p" || name === "h";
    // Comments, drawings and phonetic guides lie beside the cell's text.
    if ((this.depth === 0 && !isParagraph) || name === "annotation" || name === "ruby-text") {
      this.skipped = 1;
      return;
    }
    this.depth++;
    if (isParagraph) this.append(this.shown === undefined ? "" : "\n");
    else if (name === "line-break") this.append("\n");
    else if (name === "tab") this.append("\t");
    else if (name === "s") {
      const count = countOf(unprefixed(attributes()).c);
      this.reading.effort.spend(count * COST.cell);
      this.append(" ".repeat(count));
    }
  }

  private append(text: string): void {
    this.shown = (this.shown ?? "") + text;
    if (this.shown.length > MAX_TOKEN) throw tooLarge("This workbook holds a text that is too long.");
  }

  private closeCell(sheet: SheetBuilder, tag: Attributes, isCovered: boolean): void {
    const { row, column } = this;
    const times = countOf(tag["number-columns-repeated"]);
    const [height, width] = [countOf(tag["number-rows-spanned"]), countOf(tag["number-columns-spanned"])];
    const style = tag["style-name"] ?? this.rowTag["default-cell-style-name"] ?? this.columnStyles[column];
    const shown = this.shown && detached(this.shown);
    const isNumber = (tag.value ?? tag["date-value"] ?? tag["time-value"]) !== undefined;
    const isDoubtful = isNumber && this.styles.mayReformat(style);
    const styleOf = (): DataStyle | undefined => this.styles.dataStyleOf(style);
    if (!isCovered) sheet.put(row, column, isDoubtful ? REFORMATTED : contentOf(tag, shown, styleOf), times);
    if (tag.formula && sumsColumn(tag.formula, column)) row.sumAt ??= column;
    for (let left = column; height * width > 1 && left < column + times; left++)
      sheet.merge({ top: row.line, bottom: row.line + height - 1, left, right: left + width - 1 });
    this.column += times;
    this.cell = undefined;
  }
}

/** The file holds each cell's text as it shows, beside its value. */
function contentOf(
  tag: Attributes,
  shown: string | undefined,
  styleOf: () => DataStyle | undefined,
): string | Cell {
  const { "value-type": type, value, formula } = tag;
  if (type === "error") return errorValue(shown ?? "");
  if (formula && shown === undefined && type !== "string" && !Number(value)) return UNSAVED_FORMULA;
  if (type === undefined || type === "void" || type === "string")
    return shown ?? unescapeXml(tag["string-value"]);
  if (type === "date") {
    const parts = styleOf()?.parts;
    if (shown === "") return HIDDEN_BY_FORMAT;
    if (shown && parts && !showsDate(parts) && Object.keys(parts).length > 0) return shown;
    return dateCell(timeOfIso(tag["date-value"] ?? ""), parts && showsDate(parts) ? parts : ALL_PARTS, shown);
  }
  if (value === undefined) return shown ?? (tag["boolean-value"]?.toUpperCase() || NOT_SHOWN);
  const style = styleOf();
  if (shown === undefined)
    return type === "float" && !style ? generalNumber(value, Boolean(formula)) : NOT_SHOWN;
  // Without a format, a number that is long or cut short follows the same rules as in xlsx.
  const isOpen = type === "float" && !style?.isFixed && /^-?\d+(?:[.,]\d+)?(?:E[+-]\d+)?$/.test(shown);
  if (isOpen && (value.length > 11 || shown.includes("E"))) return generalNumber(value, Boolean(formula));
  return formattedNumber(value, shown.trim().replace(/ {2,}/g, " "));
}
