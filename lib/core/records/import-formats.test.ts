import { readFileSync } from "node:fs";
import fc from "fast-check";
import { strToU8, Zip, ZipDeflate } from "fflate";
import { describe, expect, test } from "vitest";
import {
  flatOds,
  hostileTables,
  marks,
  ods,
  odsCell,
  odsRow,
  relations,
  workbookParts,
  zipped,
} from "@/e2e/support/tables";
import { planImport } from "./import-plan";
import { completeSchema, schemaInput } from "./schema";

const schema = completeSchema({ ...schemaInput.parse(marks), id: "marks" });
const plan = (table, options = {}) => planImport(schema, Buffer.from(table), options);
const valuesOf = async (table, options = {}) => {
  const { rows, problems } = await plan(table, options);
  expect(problems).toEqual([]);
  return rows.map(({ inputs }) => inputs.value);
};

const SHEET = "xl/worksheets/sheet1.xml";
const parts = workbookParts([{ rows: [marks.inputs, ["N1", "Ada", ["000", 7]]] }]);
const rewritten = (rewrite) =>
  zipped(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, rewrite(xml)])));

function streamed() {
  const chunks = [];
  const zip = new Zip((_, chunk) => chunks.push(chunk));
  for (const [name, xml] of Object.entries(parts)) {
    const file = new ZipDeflate(name);
    zip.add(file);
    file.push(strToU8(xml as string), true);
  }
  zip.end();
  return Buffer.concat(chunks);
}

test.each(
  Object.entries({
    prefixes: rewritten((xml) => xml.replace(/<(\/?)(?=\w)/g, "<$1x:").replaceAll("r:id", "rel:id")),
    "end tags": rewritten((xml) => xml.replace(/<(\w+)([^<>]*)\/>/g, "<$1$2></$1>")),
    "no addresses": rewritten((xml) => xml.replace(/ r="\w+"/g, "")),
    "indentation and single quotes": rewritten((xml) => xml.replaceAll("><", ">\n  <").replaceAll('"', "'")),
    "Strict OOXML": rewritten((xml) =>
      xml.replaceAll("schemas.openxmlformats.org/officeDocument/2006", "purl.oclc.org/ooxml/officeDocument"),
    ),
    "UTF-16": rewritten((xml) => Buffer.from(`\uFEFF${xml}`, "utf16le")),
    "data descriptors": streamed(),
    "other paths": zipped({
      "_rels/.rels": relations(["officeDocument", "/Book.xml"]),
      "book.xml": parts["xl/workbook.xml"],
      "_rels/book.xml.rels": relations(["worksheet", "/data/one.xml"], ["styles", "./data/../s.xml"]),
      "data\\one.xml": parts[SHEET],
      "s.xml": parts["xl/styles.xml"],
    }),
    "flat OpenDocument": flatOds(
      odsRow(["N1", "Ada", odsCell("007", 'office:value-type="float" office:value="7"')]),
    ),
    Markdown: "# Class\n\nNumber | **Name** | Value\n:--|---|--:\nN1 | Ada | `007`\n\nThat is all.",
    "a code fence": "```csv\nnumber,value\nN1,007\n```\n",
    mysql: "+---+---+\n| number | value |\n+---+---+\n| N1 | 007 |\n+---+---+\n",
    "pasted cells": '\tnumber\tname\tvalue\r\n\tN1\t"Ada\nKing"\t007\r\n',
  }),
)("a table is read with %s", async (_, table) => {
  expect(await valuesOf(table)).toEqual(["007"]);
});

test("a rich string is its runs, without the phonetic guide", async () => {
  const table = zipped({
    ...workbookParts([{ rows: [marks.inputs, ["N1", "Ada", { type: "s", xml: "<v>1</v>" }]] }]),
    "xl/sharedStrings.xml":
      "<sst><si/><si><r><t>&#x20BB7;田</t></r><r><t>_x000D_\n_x005F_x0041_<![CDATA[&lt;]]></t></r><rPh><t>ヨシダ</t></rPh></si></sst>",
  });
  expect(await valuesOf(table)).toEqual(["𠮷田\n_x0041_&lt;"]);
});

test("OpenDocument's repeats, merges, comments, spaces, dates and padding are read", async () => {
  const styles =
    '<number:date-style style:name="d"><number:year/><number:month/></number:date-style><style:style style:name="c" style:family="table-cell" style:data-style-name="d"/>';
  const date = 'office:value-type="date" office:date-value="2026-04-03"';
  const rows = [
    odsRow([
      odsCell("N1", 'table:number-columns-repeated="2"'),
      odsCell("Law", 'table:number-rows-spanned="3"'),
    ]),
    odsRow(
      ["N2", "Bob", "<table:covered-table-cell><text:p>old</text:p></table:covered-table-cell>"],
      'table:number-rows-repeated="2"',
    ),
    odsRow([
      "N3",
      "Cy",
      '<table:table-cell><office:annotation><text:p>Check</text:p></office:annotation><text:p>a<text:s text:c="2"/><text:span>b</text:span></text:p><text:p>c</text:p></table:table-cell>',
    ]),
    odsRow(["N4", "Di", odsCell("03/04/26", date)]),
    odsRow(["N5", "Ed", odsCell("Apr 26", `${date} table:style-name="c"`)]),
    odsRow(["", "Law", odsCell("1", 'table:formula="of:=SUM([.C2:.C7])"')]),
    odsRow(
      ['<table:table-cell table:number-columns-repeated="16384"/>'],
      'table:number-rows-repeated="1048000"',
    ),
  ];
  expect(await valuesOf(ods(rows.join(""), { styles }))).toEqual([
    "Law",
    "Law",
    "Law",
    "a  b\nc",
    "2026-04-03",
    "2026-04",
  ]);
});

test("OpenDocument's hidden rows, hidden sheets and errors are known", async () => {
  const styles =
    '<style:style style:name="h" style:family="table"><style:table-properties table:display="false"/></style:style>';
  const before = `<table:table table:style-name="h">${odsRow(marks.inputs)}${odsRow(["N1", "Ada", "old"])}</table:table>`;
  const error = odsCell("#X", 'office:value-type="string" calcext:value-type="error"');
  const table = ods(
    odsRow(["N1", "Ada", "new"]) + odsRow(["N2", "Bob", error], 'table:visibility="filter"'),
    { styles, before },
  );
  await expect(plan(table)).rejects.toThrow(/hidden.*row 3/);
  expect(await valuesOf(table, { hidden: "skip" })).toEqual(["new"]);
  expect((await plan(table, { hidden: "include" })).problems).toMatchObject([{ cell: "C3" }]);
});

test("Markdown's escapes are undone, and what is no markup stays", async () => {
  const cells = ["a\\|b", "a<br>b", "[Ada](https://a.example)", "a_b_c", "2*3*4", "\\*a\\*"];
  const table = `|number|value|\n|-|-|\n${cells.map((cell, at) => `|${at}|${cell}|`).join("\n")}`;
  expect(await valuesOf(table)).toEqual(["a|b", "a\nb", "Ada", "a_b_c", "2*3*4", "*a*"]);
});

test("a row of dashes does not end a Markdown table, and prose below it is no record", async () => {
  const table = "|number|value|\n|-|-|\n|1|a|\n| - | - |\n|2|b|\n";
  expect(await valuesOf(table)).toEqual(["a", "b"]);
  expect((await plan(`${table}\nPass | fail`)).problems).toMatchObject([{ line: 7 }]);
});

test("a stray quotation mark in pasted cells swallows no row in silence", async () => {
  expect(await valuesOf('number\tvalue\nN1\t"Bud" King\nN2\t5" disk')).toEqual(['"Bud" King', '5" disk']);
  expect((await plan('number\tvalue\nN1\t"Bud\nN2\t5" disk')).problems).toMatchObject([{ line: 2 }]);
});

test("a long table keeps its lines from piece to piece, and tells its progress", async () => {
  const steps = [];
  const rows = Array.from({ length: 3_000 }, (_, at) => `${at},"${"line\n".repeat(30)}end"`);
  const read = await plan(`number,value\n${rows.join("\n")}`, { onProgress: (step) => steps.push(step) });
  expect(read.rows.map(({ line }) => line)).toEqual(rows.map((_, at) => 2 + 31 * at));
  expect(steps).toEqual(steps.toSorted((a, b) => a - b));
  expect([steps.length > 10, steps.at(-1)]).toEqual([true, 1]);
});

const compound = (name) =>
  Buffer.concat([Buffer.from("d0cf11e0".padEnd(1280, "0"), "hex"), Buffer.from(name, "utf16le")]);

test.each(
  Object.entries({
    "old xls": compound("Workbook"),
    password: compound("EncryptedPackage"),
    "has a password": zipped({ "content.xml": "x", "META-INF/manifest.xml": "<m><m:encryption-data/></m>" }),
    xlsb: zipped({ "_rels/.rels": relations(["officeDocument", "xl/workbook.bin"]) }),
    Numbers: zipped({ "Index/Document.iwa": "x" }),
    HTML: "<html><table><tr><td>number</td></tr></table></html>",
    "Excel 2003": '<?xml version="1.0"?><Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet"/>',
  }),
)("a file is told how to be saved: %s", async (kind, table) => {
  await expect(plan(table)).rejects.toThrow(new RegExp(`${kind}.*save it`, "i"));
});

test.each(Object.entries(hostileTables()))("a file is refused for %s", async (name, make) => {
  await expect(plan(make())).rejects.toMatchObject({
    code: name === "entities" ? "InvalidInput" : "TooLarge",
  });
});

test("in ods, a conditional style makes a number a bad row only if it has another number format", async () => {
  const style = (name, tag, inner = "") =>
    `<style:style style:name="${name}" style:family="table-cell" ${tag}>${inner}</style:style>`;
  const applying = (name) => style(`to ${name}`, "", `<style:map style:apply-style-name="${name}"/>`);
  const styles = [
    '<number:number-style style:name="N1"><number:number number:decimal-places="1"/></number:number-style>',
    ...[style("red", ""), style("short", 'style:data-style-name="N1"'), applying("red"), applying("short")],
  ].join("");
  const rows = ["red", "short"].map((name) =>
    odsRow([
      name,
      "Ada",
      odsCell("1.25", `table:style-name="to ${name}" office:value-type="float" office:value="1.25"`),
    ]),
  );
  expect(await plan(ods(rows.join(""), { styles }))).toMatchObject({
    rows: [{ inputs: { number: "red", value: "1.25" } }],
    problems: [{ cell: "C3", message: expect.stringContaining("conditional format") }],
  });
});

test("a flood of values is refused long before its end", async () => {
  const row = `<row>${"<c><v>1</v></c>".repeat(100)}</row>`;
  const after = row.repeat(2_500);
  const book = Buffer.from(zipped(workbookParts([{ rows: [marks.inputs], after }]), { level: 0 }));
  // Only its start is here. Reading on would find the file damaged.
  book.writeUInt32LE(after.length * 50, book.lastIndexOf("xl/worksheets/sheet1.xml") - 46 + 24);
  await expect(plan(book)).rejects.toThrow("at most 10 million values");
});

test("a workbook with a changed byte is refused, or read rightly", async () => {
  const whole = zipped(parts, { level: 0 });
  await fc.assert(
    fc.asyncProperty(fc.nat(whole.length - 1), fc.integer({ min: 1, max: 255 }), async (at, bits) => {
      const table = Buffer.from(whole);
      table[at] ^= bits;
      const result = await valuesOf(table).catch((error) => error.name);
      expect([["007"], "SealstoneError"]).toContainEqual(result);
    }),
    { seed: 20, numRuns: 400 },
  );
});

describe.skipIf(!process.env.SEALSTONE_TABLES)("the sample tables", () => {
  const read = (name) => readFileSync(`${process.env.SEALSTONE_TABLES}/${name}`);

  test.each(
    Object.entries({
      "rounding.xlsx": ["1.01", "8.35", "15%", "2.3"],
      "identifiers.xlsx": ["012-34-5678", "ST-0042", "$1,250.50"],
      "times.xlsx": ["13:30", "36:00:00"],
      "merged-down.xlsx": ["Law", "Law", "Law"],
      "totals-row.xlsx": ["3", "4"],
      "hidden-sheet-wins.xlsx": ["new"],
      "hidden-copy.xlsx": ["new"],
      "chart-tab.xlsx": ["3", "4"],
      "end-tags.xlsx": ["A", "B"],
      "libreoffice.ods": ["007", "B"],
      "markdown.txt": ["A"],
    }),
  )("%s is read", async (name, values) => {
    expect(await valuesOf(read(name))).toEqual(values);
  });

  test("the others are refused", async () => {
    for (const name of ["error-cell.xlsx", "error-cell.csv", "formula-not-saved.xlsx", "shortened-id.csv"])
      expect((await plan(read(name))).problems).toMatchObject([{ line: 3, column: "value" }]);
    await expect(plan(read("filtered-rows.xlsx"))).rejects.toThrow("hidden");
  });
});
