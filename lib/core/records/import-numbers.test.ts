import fc from "fast-check";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { diploma, workbook, workbookParts, zipped } from "@/e2e/support/tables";
import { planImport } from "./import-plan";
import { completeSchema, schemaInput } from "./schema";
import { NumberFormat } from "../tables/number-format";

const schema = completeSchema({ ...schemaInput.parse(diploma), id: "diploma" });
const planOf = (cell, column = "grade") =>
  planImport(
    schema,
    workbook([
      ["number", "name", column],
      ["1", "Ada", cell],
    ]),
  );

test.each([
  ["plain", "12345678901234567891"],
  ["plain", "1234567890123456"],
  ["plain", "1.23456789012346E+19"],
  ["plain", "0.12345678901234567891"],
  ["plain", "3.141592653589793"],
  ["plain", "1E+18"],
  ["plain", "1234570000000"],
  ["0.00E+00", "1234570000000000"],
  ["plain", "1e400"],
  ["plain", "1e-400"],
  ["padded", "12345678901234567891"],
  ["percent", "1e400"],
])("a %s cell that stores %s is a bad row, and is not rounded", async (style, stored) => {
  expect(await planOf([style, stored])).toMatchObject({
    rows: [],
    problems: [{ line: 2, column: "grade", message: expect.stringContaining("as text") }],
  });
});

test.each([
  ["plain", "4.0999999999999996", "4.1"],
  ["plain", "0.30000000000000004", "0.3"],
  ["plain", "123456789012345", "123456789012345"],
  ["padded", "1.2345678901234E+19", "12345678901234000000"],
  ["percent", "0.33333333333333331", "33%"],
  ["percent", "0.285", "29%"],
])("a %s cell that stores %s is read as %s", async (style, stored, text) => {
  expect((await planOf([style, stored])).rows[0].inputs.grade).toBe(text);
});

test("long digits do no harm in a date, or in a column that is left out", async () => {
  for (const style of ["yyyy-mm-dd hh:mm", "plain"])
    expect((await planOf([style, "46115.520833333336"], "awarded")).rows[0].inputs.awarded).toBe(
      "2026-04-03T12:30:00Z",
    );
  expect((await planOf(["plain", "12345678901234567891"], "remark")).problems).toEqual([]);
});

test("a formula's error is a bad row, and is not taken for an empty cell", async () => {
  const files = unzipSync(
    workbook([
      ["number", "name", "grade"],
      ["1", "Ada", ["plain", "#DIV/0!"]],
    ]),
  );
  const sheet = "xl/worksheets/sheet1.xml";
  files[sheet] = strToU8(strFromU8(files[sheet]).replace('s="0"', 't="e"'));
  expect((await planImport(schema, zipSync(files))).problems).toMatchObject([
    { column: "grade", message: expect.stringContaining("#DIV/0!") },
  ]);
});

test("a CSV file keeps every digit, and a number that a spreadsheet has shortened is a bad row", async () => {
  const plan = await planImport(schema, Buffer.from("number,name\n12345678901234567891,A\n1.23457E+19,B"));
  expect(plan.rows.map(({ inputs }) => inputs.number)).toEqual(["12345678901234567891"]);
  expect(plan.problems).toMatchObject([{ line: 3, message: expect.stringContaining("shortened") }]);
});

test("a typed number of up to 15 digits comes back as typed, from the 17 that are stored", () => {
  fc.assert(
    fc.property(fc.bigInt(0n, 10n ** 15n - 1n), fc.integer({ min: 1, max: 14 }), (digits, decimals) => {
      const padded = `${digits}`.padStart(decimals + 1, "0");
      const typed = `${padded.slice(0, -decimals)}.${padded.slice(-decimals)}`;
      const stored = Number(typed).toPrecision(17);
      expect(new NumberFormat(`0.${"0".repeat(decimals)}`, 0).number(stored, false)).toBe(typed);
    }),
    { seed: 2026, numRuns: 1_000 },
  );
});

test("a half is rounded away from zero, whichever side of it the binary number lies", () => {
  const cents = (count) => `${count / 100n}.${`${count % 100n}`.padStart(2, "0")}`;
  fc.assert(
    fc.property(fc.bigInt(0n, 10n ** 13n), fc.constantFrom("", "-"), (count, sign) => {
      const stored = Number(`${sign}${cents(count)}5`).toPrecision(17);
      expect(new NumberFormat("0.00", 0).number(stored, false)).toBe(sign + cents(count + 1n));
    }),
    { seed: 2026, numRuns: 1_000 },
  );
});

test.each([
  [4, 1234567.005, "1,234,567.01"],
  [7, -5, "($5.00)"],
  [44, 1250.5, "$1,250.50"],
  ["#,##0.00\\ [$€-407]", 1250.5, "1,250.50 €"],
  ["000-00-0000", 12345678, "012-34-5678"],
  ['"ST-"0000', 42, "ST-0042"],
  ["[<=9999999]###-####;(###) ###-####", 5551234567, "(555) 123-4567"],
  ['[>=50]"Pass";[Red]"Fail"', 3, "Fail"],
  [13, 3.14159, "3 1/7"],
  [11, 100500, "1.01E+05"],
  [11, 6.02e23, "6.02E+23"],
  ['General" kg"', 1.5, "1.5 kg"],
  [49, 12.5, "12.5"],
  [0, 1e-7, "0.0000001"],
  ["0;-0;", 0, undefined],
  [20, 0.5625, "13:30"],
  [18, 46115.5625, "1:30 PM"],
  [45, 0.001, "01:26"],
  [46, 1.5, "36:00:00"],
  [46, -8.345, "-200:16:48"],
  ["[h]:mm;([h]:mm)", -0.25, "(6:00)"],
  [55, 0.5625, "13:30"],
  [55, 46115, "2026-04-03"],
  [14, 46115.9, "2026-04-03"],
  [22, 46115.5209, "2026-04-03T12:30:00Z"],
  [17, 46115, "2026-04"],
  ["yyyy", 46115, "2026"],
  ["dddd", 46115, "Friday"],
  ['[$-411]ggge"年"m"月"d"日"', 46115, "2026-04-03"],
  ["[$-F800]dddd\\,\\ mmmm\\ dd\\,\\ yyyy", 46115, "2026-04-03"],
  ["dd/mm/yy;@", 59, "1900-02-28"],
  [14, 61, "1900-03-01"],
])("the format %s shows %s as %s", async (format, stored, text) => {
  const { rows } = await planOf([format, stored]);
  expect(rows[0].inputs.grade).toBe(text);
});

test.each([
  [[";;;", 7], /hides/],
  [{ format: ";;;", type: "str", xml: "<v>A</v>" }, /hides/],
  [[14, 60], /no calendar has/],
  [[14, -1], /cannot show/],
  [[20, 1e10], /cannot show/],
  [[14, 1e9], /cannot show/],
  [["[DBNum1]0", 12], /format/],
  [{ xml: "<f>2/3</f><v>0.666666666666667</v>" }, /number format/],
  [{ type: "d", xml: "<v>2026-02-30</v>" }, /no calendar has/],
])("what %j showed cannot be known", async (cell, cause) => {
  expect((await planOf(cell)).problems).toMatchObject([
    { cell: "C2", message: expect.stringMatching(cause) },
  ]);
});

test.each([
  [[14, 44653], "2026-04-03T00:00:00Z"],
  [44653, "2026-04-03T00:00:00Z"],
  [[14, 0], "1904-01-01T00:00:00Z"],
  [{ format: 14, type: "d", xml: "<v>2026-04-03T12:30:00</v>" }, "2026-04-03T00:00:00Z"],
  [{ format: 14, type: "d", xml: "<v>1899-04-03</v>" }, "1899-04-03T00:00:00Z"],
  [{ type: "d", xml: "<v>2026-04-03T12:30:00Z</v>" }, "2026-04-03T12:30:00Z"],
])("in a workbook that counts from 1904, %j is %s", async (cell, date) => {
  const rows = [
    ["number", "name", "awarded"],
    ["1", "Ada", cell],
  ];
  const plan = await planImport(schema, zipped(workbookParts([{ rows }], '<workbookPr date1904="1"/>')));
  expect(plan.rows[0].inputs.awarded).toBe(date);
});

test("a workbook from LibreOffice holds dates before March 1900", async () => {
  const rows = [
    ["number", "name", "grade"],
    ["1", "Ada", [14, -3649]],
    ["2", "Bob", [14, 2]],
  ];
  const plan = await planImport(schema, zipped(workbookParts([{ rows }], '<fileVersion appName="Calc"/>')));
  expect(plan.rows.map(({ inputs }) => inputs.grade)).toEqual(["1890-01-02", "1900-01-01"]);
});

test("a day that the format hides is not certified", async () => {
  expect((await planOf([17, 46115], "awarded")).problems[0].message).toMatch(/only "Apr-26".*needs a day/);
});

test("each value that is not certified as its cell shows it is marked", async () => {
  const { rows } = await planImport(
    schema,
    workbook([
      ["number", "name", "degree", "awarded", "grade"],
      [123456789012, "ada", " BSc ", [15, 46115], [15, 46115]],
      ["2", "Bob", "BA", "", ["0.00", 1.005]],
    ]),
  );
  expect(rows[0].changes).toEqual({
    number: { from: "1.23457E+11", why: "written with all its digits" },
    name: { from: "ada", why: "changed by capitalize" },
    degree: { from: " BSc ", why: "trimmed" },
    awarded: { from: "3-Apr-26", why: "date written as ISO 8601" },
    grade: { from: "3-Apr-26", why: "date written as ISO 8601" },
  });
  expect(rows[1]).not.toHaveProperty("changes");
});

test("a number that a conditional format may show differently is a bad row, and no other is", async () => {
  const grades = [["0.00", 1.25], ["0.0", 1.25], "1.25", ["0.00", 1.25], ["0.00", 1.25]];
  const rows = [["number", "name", "grade"], ...grades.map((grade, at) => [`${at}`, "Ada", grade])];
  const parts = workbookParts([{ rows }]);
  const rule = (range, format) =>
    `<conditionalFormatting sqref="${range}"><cfRule type="cellIs" dxfId="${format}"/></conditionalFormatting>`;
  const styles = '<dxfs><dxf><font/></dxf><dxf><numFmt numFmtId="170" formatCode="0.0"/></dxf></dxfs>';
  const badCells = async (rules) => {
    const book = zipped({
      ...parts,
      "xl/styles.xml": parts["xl/styles.xml"].replace("</styleSheet>", `${styles}$&`),
      "xl/worksheets/sheet1.xml": parts["xl/worksheets/sheet1.xml"].replace("</sheetData>", `$&${rules}`),
    });
    return (await planImport(schema, book)).problems.map(
      ({ cell, message }) => `${cell} ${message.slice(0, 42)}`,
    );
  };
  const doubt = (cell) => `${cell} A conditional format may show it as "1.3".`;
  expect(await badCells(rule("C1:C9", 0))).toEqual([]);
  expect(await badCells(rule("A2:C4 C6", 1))).toEqual(["C2", "C6"].map(doubt));
  expect(await badCells(rule("C:C", 1))).toEqual(["C2", "C5", "C6"].map(doubt));
});
