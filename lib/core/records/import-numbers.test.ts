import fc from "fast-check";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { diploma, workbook } from "@/e2e/support/tables";
import { planImport } from "./import-plan";
import { completeSchema, schemaInput } from "./schema";
import { formatted, losesDigits } from "../tables/cell-number";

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
  ["plain", "1E+18", "1000000000000000000"],
  ["padded", "1.2345678901234E+19", "12345678901234000000"],
  ["percent", "0.33333333333333331", "33%"],
  ["percent", "0.285", "29%"],
])("a %s cell that stores %s is read as %s", async (style, stored, text) => {
  expect((await planOf([style, stored])).rows[0].inputs.grade).toBe(text);
});

test("long digits do no harm in a date, or in a column that is left out", async () => {
  for (const style of ["date", "plain"])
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

test("a CSV file keeps every digit, and a number that a spreadsheet has shortened gets a note", async () => {
  const plan = await planImport(schema, Buffer.from("number,name\n12345678901234567891,A\n1.23457E+19,B"));
  expect(plan.rows.map(({ inputs }) => inputs.number)).toEqual(["12345678901234567891", "1.23457E+19"]);
  expect(plan.notes).toEqual([expect.stringContaining("Line 3")]);
});

test("a typed number of up to 15 digits comes back as typed, from the 17 that are stored", () => {
  fc.assert(
    fc.property(fc.bigInt(0n, 10n ** 15n - 1n), fc.integer({ min: 1, max: 14 }), (digits, decimals) => {
      const padded = `${digits}`.padStart(decimals + 1, "0");
      const typed = `${padded.slice(0, -decimals)}.${padded.slice(-decimals)}`;
      const stored = Number(typed).toPrecision(17);
      expect(losesDigits(stored)).toBe(false);
      expect(formatted(stored, { whole: 1, decimals, percent: false })).toBe(typed);
    }),
    { seed: 2026, numRuns: 1_000 },
  );
});
