import { BUILT_IN_FORMATS } from "./built-in-formats";
import { DAY_ZERO } from "./cell-date";
import { rangeOf, type Workbook } from "./cells";
import { ConditionalFormats } from "./conditional-formats";
import { damaged, invalid, tooLarge } from "./limits";
import { NumberFormat } from "./number-format";
import { type Reading, SheetBuilder } from "./sheet-builder";
import { type Book, RichText, SheetReader } from "./xlsx-sheet";
import { type Attributes, isTrue, readXml, unescapeXml, unprefixed, type XmlReader } from "./xml";
import { type Entry, pathKey, unpack } from "./zip";

/** Excel's own limit is 65,490 styles. */
const MAX_LISTED = 200_000;
const MAX_FORMATS = 5_000;

type Read = (path: string, reader: XmlReader) => Promise<void>;

interface Relation {
  id?: string;
  /** The last word of its type, which Strict OOXML shares with the usual kind. */
  kind?: string;
  path: string;
}

/** The visible sheets of an xlsx or xlsm file. */
export async function readXlsx(entries: Map<string, Entry>, reading: Reading): Promise<Workbook> {
  const total = [...entries.values()].reduce((sum, { packed }) => sum + packed.length, 0);
  let done = 0;
  const read: Read = (path, reader) => {
    const entry = entries.get(path);
    if (!entry) throw damaged();
    reading.effort.beginPart(entry.size);
    return readXml(unpack(entry), reader, reading.effort, (bytes) =>
      reading.effort.onProgress(Math.min(1, (done += bytes) / total)),
    );
  };
  const relationsOf = async (part: string): Promise<Relation[]> => {
    const path = part.replace(/[^/]*$/, "_rels/$&.rels");
    return entries.has(path) ? readRelations(read, path, part) : [];
  };

  const main =
    (await relationsOf("")).find(({ kind }) => kind === "officeDocument")?.path ?? "xl/workbook.xml";
  if (main.endsWith(".bin")) throw invalid("This is a binary workbook (xlsb). Save it as xlsx or CSV.");
  if (!entries.has(main) || /^(word|ppt)\//.test(main))
    throw invalid("This is a ZIP file or a document, and no workbook. Save the table as xlsx, ods or CSV.");
  const settings = await readTabs(read, main);
  const { tabs, dayZero, recalculates } = settings;
  const relations = await relationsOf(main);
  const partOf = (kind: string): string | undefined =>
    relations.find((relation) => relation.kind === kind)?.path ??
    [pathKey(`xl/${kind}.xml`)].find((usual) => entries.has(usual));
  // Some writers name a list of strings that they have no use for, and leave it out.
  const strings = [partOf("sharedStrings")].find((path) => path && entries.has(path));
  const book: Book = {
    recalculates,
    ...(await readFormats(read, partOf("styles"), settings)),
    strings: await readStrings(read, strings, reading),
  };

  const byId = new Map(relations.map((relation) => [relation.id, relation]));
  const workbook: Workbook = { sheets: [], hiddenSheets: [], dayZero };
  for (const { name, id, hidden } of tabs) {
    const relation = byId.get(id);
    if (!relation && !hidden) throw damaged();
    if (relation?.kind !== "worksheet") continue;
    if (hidden) {
      workbook.hiddenSheets.push(name);
      continue;
    }
    const sheet = new SheetBuilder(name, reading);
    const reader = new SheetReader(sheet, book, new ConditionalFormats(book.ruleFormats, reading.effort));
    await read(relation.path, reader);
    reader.finish();
    for (const { kind, path } of await relationsOf(relation.path))
      if (kind === "table" && entries.has(path)) await markTotals(read, path, sheet);
    workbook.sheets.push(sheet.finish());
  }
  return workbook;
}

const tooManyFormats = (): Error => tooLarge("This workbook has too many number formats.");

function list<T>(items: T[], item: T): void {
  if (items.push(item) > MAX_LISTED) throw tooLarge("This workbook has too many styles, sheets or links.");
}

async function readRelations(read: Read, path: string, part: string): Promise<Relation[]> {
  const relations: Relation[] = [];
  await read(path, {
    open(name, attributes) {
      const {
        Id,
        Type = "",
        Target,
      } = name === "Relationship" ? attributes() : ({} as Record<string, never>);
      if (!Target || Type.endsWith("/hyperlink")) return;
      const kind = Type.split("/").pop();
      list(relations, { id: Id, kind, path: resolve(unescapeXml(Target), part) });
    },
  });
  return relations;
}

function resolve(target: string, part: string): string {
  const steps = /^[/\\]/.test(target) ? [] : part.split("/").slice(0, -1);
  for (const step of pathKey(target).split("/"))
    if (step === "..") steps.pop();
    else if (step !== ".") steps.push(step);
  return steps.join("/");
}

interface Tabs {
  tabs: { name: string; id?: string; hidden: boolean }[];
  dayZero: number;
  recalculates: boolean;
  isFromCalc?: boolean;
}

async function readTabs(read: Read, path: string): Promise<Tabs> {
  const found: Tabs = { tabs: [], dayZero: DAY_ZERO[1900], recalculates: false };
  await read(path, {
    open(element, attributes) {
      if (element === "workbookPr" && isTrue(attributes().date1904)) found.dayZero = DAY_ZERO[1904];
      if (element === "fileVersion") found.isFromCalc = attributes().appName === "Calc";
      if (element === "calcPr") found.recalculates = isTrue(attributes().fullCalcOnLoad);
      if (element !== "sheet") return;
      const { name, id, state = "visible" } = unprefixed(attributes());
      list(found.tabs, { name: unescapeXml(name), id, hidden: state !== "visible" });
    },
  });
  return found;
}

async function readFormats(
  read: Read,
  path: string | undefined,
  { dayZero, isFromCalc }: Tabs,
): Promise<Pick<Book, "formatOf" | "ruleFormats">> {
  const codes: [string, string][] = [];
  const styles: string[] = [];
  const ruleFormats = new Map<number, NumberFormat>();
  let [within, rule] = ["", -1];
  function addRuleFormat({ numFmtId = "", formatCode }: Attributes): void {
    const code = formatCode === undefined ? BUILT_IN_FORMATS.get(numFmtId) : unescapeXml(formatCode);
    if (code === undefined) return;
    if (ruleFormats.size > MAX_FORMATS) throw tooManyFormats();
    ruleFormats.set(rule, new NumberFormat(code, dayZero, isFromCalc));
  }
  if (path)
    await read(path, {
      open(name, attributes) {
        if (name === "numFmts" || name === "cellXfs" || name === "dxfs") within = name;
        else if (within === "dxfs" && name === "dxf") rule++;
        else if (within === "dxfs" && name === "numFmt") addRuleFormat(attributes());
        else if (within === "cellXfs" && name === "xf") list(styles, attributes().numFmtId ?? "0");
        else if (within === "numFmts" && name === "numFmt")
          list(codes, [attributes().numFmtId ?? "", unescapeXml(attributes().formatCode)]);
      },
      close(name) {
        if (name === within) within = "";
      },
    });
  const codeById = new Map<string, string>([...BUILT_IN_FORMATS, ...codes]);
  const formats = new Map<string, NumberFormat>();
  function formatOf(style: number): NumberFormat {
    const id = styles[style] ?? "0";
    let format = formats.get(id);
    if (format) return format;
    if (formats.size > MAX_FORMATS) throw tooManyFormats();
    formats.set(id, (format = new NumberFormat(codeById.get(id) ?? "General", dayZero, isFromCalc)));
    return format;
  }
  return { formatOf, ruleFormats };
}

async function readStrings(read: Read, path: string | undefined, { effort }: Reading): Promise<string[]> {
  const strings: string[] = [];
  const rich = new RichText();
  if (path)
    await read(path, {
      open: (name) => rich.open(name),
      text: (text) => rich.text(text),
      close(name) {
        if (name !== "si") return rich.close(name);
        const text = rich.take();
        // A writer lists each string once, so a run of one earns nothing.
        if (text !== strings.at(-1)) effort.countValue(text);
        strings.push(text);
      },
    });
  return strings;
}

function markTotals(read: Read, path: string, sheet: SheetBuilder): Promise<void> {
  return read(path, {
    open(name, attributes) {
      const range = name === "table" && Number(attributes().totalsRowCount) > 0 && rangeOf(attributes().ref);
      if (!range) return;
      // Another table may stand beside this one, and go on.
      for (const row of sheet.rowsIn({ ...range, top: range.bottom }))
        row.isTotals = row.cells.every((cell, at) => cell === "" || (at >= range.left && at <= range.right));
    },
  });
}
