import fc from "fast-check";
import { expect, test } from "vitest";
import { diploma, workbook } from "@/e2e/support/tables";
import { planImport } from "./import-plan";
import { completeSchema, schemaInput } from "./schema";

const schema = completeSchema({ ...schemaInput.parse(diploma), id: "diploma" });
const plan = (table, options = {}) => planImport(schema, Buffer.from(table), options);
const inputsOf = async (table, options = {}) => (await plan(table, options)).rows.map(({ inputs }) => inputs);

const clean = "number,name,awarded,grade\n0007,Zoë Šimek,2026-04-03,85%\n0012,Søren,2026-12-21,90%\n";
const expected = [
  { number: "0007", name: "Zoë Šimek", awarded: "2026-04-03T00:00:00Z", grade: "85%" },
  { number: "0012", name: "Søren", awarded: "2026-12-21T00:00:00Z", grade: "90%" },
];

test.each(
  Object.entries({
    clean,
    "a BOM": `\uFEFF${clean}`,
    "UTF-16 and tabs": Buffer.from(`\uFEFF${clean.replaceAll(",", "\t")}`, "utf16le"),
    "Windows-1252": Buffer.from(clean.replace("Š", "\x8a"), "latin1"),
    "semicolons and a sep line": `sep=;\n${clean.replaceAll(",", ";")}`,
    CRLF: clean.replaceAll("\n", "\r\n"),
    "empty rows": clean.replaceAll("\n", "\n\n,,,\n"),
    "a title": `"Class of 2026, by name"\n\n${clean}`,
    "decomposed accents": clean.normalize("NFD"),
    "another header":
      " GRADE , Name,Awarded,Number\n85%, zoë  šimek ,2026-04-03,0007\n90%,SØREN,2026-12-21,0012",
    "dates that the column settles": clean
      .replace("2026-04-03", "03/04/2026")
      .replace("2026-12-21", "21/12/2026"),
    "Excel's day numbers and guarded zeros": clean.replace("2026-04-03", "46115").replace("0007", '="0007"'),
    xlsx: workbook([
      ["Class of 2026"],
      [],
      ["Number", "Name", "Awarded", "Grade"],
      [["padded", 7], "Zoë Šimek", ["date", 46115], ["percent", 0.85]],
      ["0012", "Søren", "21 Dec 2026", "90%"],
    ]),
  }),
)("a table gives the same rows as: %s", async (_, table) => {
  expect(await inputsOf(table)).toEqual(expected);
});

test("every bad row is named by line and column", async () => {
  const { rows, problems, badRows } = await plan(
    'Title\nnumber,name,awarded\n1,"Two\nLines",2026-01-01\n\n,Ada,03/04/2026\n3,Lovelace, Ada,2026-01-01',
  );
  expect(rows.map(({ line }) => line)).toEqual([3]);
  expect(problems.map(({ line, column }) => `${line} ${column}`)).toEqual([
    "6 number",
    "6 awarded",
    "7 awarded",
    "7 4",
  ]);
  expect(badRows).toBe(2);
  expect(
    (
      await plan(
        workbook(
          [
            ["number", "name"],
            [1, ""],
          ],
          4,
        ),
      )
    ).problems,
  ).toMatchObject([{ line: 5, column: "name" }]);
});

test("a column that shows both date orders settles nothing, and the user's order does", async () => {
  const table = "number,name,awarded\n1,A,21/12/2026\n2,B,12/21/2026\n3,C,03/04/2026";
  expect((await plan(table)).problems).toMatchObject([
    { line: 4, message: expect.stringContaining("ambiguous") },
  ]);
  expect((await inputsOf(table, { dateOrder: "mdy" })).at(-1).awarded).toBe("2026-03-04T00:00:00Z");
});

test("another code page is refused until it is named", async () => {
  const table = Buffer.from("number,name\n1,\xc8\xe2\xe0\xed", "latin1");
  await expect(plan(table)).rejects.toThrow(/encoding.*line 2/);
  expect(await inputsOf(table, { encoding: "windows-1251" })).toEqual([{ number: "1", name: "Иван" }]);
});

test.each(
  [
    ["", /empty/],
    ["a,b\n1,2", /No header/],
    ["number\n1", /no column for: name/],
    ["number,name,Name\n1,a,b", /twice/],
    ["number,name\n", /no rows/],
    ['number,name\n1,"Ada\n2,Bob', /Line 2 opens a quotation mark/],
    ["PK\x03\x04 cut short", /not a whole xlsx/],
    [`number,name\n${"1,a\n".repeat(100_001)}`, /100,000 rows/],
  ].map(([table, cause]) => ({ table, cause })),
)("a table is refused with the cause $cause", async ({ table, cause }) => {
  await expect(plan(table)).rejects.toThrow(cause);
});

test("any text in a quoted cell comes through as text", async () => {
  const cell = fc.string({ unit: fc.constantFrom(...'a,;\t"\n|é'), minLength: 1 }).map((text) => `<${text}>`);
  await fc.assert(
    fc.asyncProperty(cell, fc.constantFrom(",", ";", "\t"), async (grade, separator) => {
      const table = [
        ["number", "name", "grade"],
        ["1", "A", `"${grade.replaceAll('"', '""')}"`],
      ]
        .map((row) => row.join(separator))
        .join("\r\n");
      expect((await inputsOf(table))[0].grade).toBe(grade);
    }),
    { seed: 7, numRuns: 200 },
  );
});
