import { expect, test } from "vitest";
import { marks, relations, workbookParts, zipped } from "@/e2e/support/tables";
import { describeProblem, planImport } from "./import-plan";
import { completeSchema, schemaInput } from "./schema";

const schema = completeSchema({ ...schemaInput.parse(marks), id: "marks" });
const plan = (table, options = {}) => planImport(schema, Buffer.from(table), options);
const valuesOf = async (table, options = {}) => {
  const { rows, problems } = await plan(table, options);
  expect(problems).toEqual([]);
  return rows.map(({ inputs }) => inputs.value);
};

const people = [marks.inputs, ["N1", "Ada", 3], ["N2", "Bob", 4]];
const book = (sheet, settings = "") => zipped(workbookParts([{ rows: people, ...sheet }], settings));
const merged = (...ranges) => ranges.map((range) => `<mergeCell ref="${range}"/>`).join("");
const csv = "number,name,value\nN1,Ada,3\nN2,Bob,4\n";

test.each([
  "#N/A",
  "#NV",
  "#WERT!",
  "#¡DIV/0!",
  "#ДЕЛ/0!",
  "#NOM?",
  "Err:502",
  "#######",
  "1.23457E+15",
  "1E+15",
  "1.2e+11",
])("%s is a bad row, unless its column is left out", async (text) => {
  expect((await plan(`${csv}N3,Cy,${text}`)).problems).toMatchObject([{ line: 4, column: "value" }]);
  expect(await valuesOf(`number,value,other\nN1,3,${text}\n,,${text}`)).toEqual(["3"]);
});

test.each(["#1", "#42!", "#FF0000", "N/A", "#winning!", "1.5E+03", "12E45"])(
  "%s is a value",
  async (text) => {
    expect(await valuesOf(`number,value\nN1,${text}`)).toEqual([text]);
  },
);

test.each([
  [{ xml: "<f>1+1</f>" }, ""],
  [{ type: "str", xml: "<f>A1</f>" }, ""],
  [{ xml: "<f>1+1</f><v>0</v>" }, '<calcPr fullCalcOnLoad="1"/>'],
  [{ type: "str", xml: "<f>A1</f><v></v>" }, '<calcPr fullCalcOnLoad="1"/>'],
])("the formula %j has no saved result", async (cell, settings) => {
  const { problems } = await plan(book({ rows: [...people, ["N3", "Cy", cell]] }, settings));
  expect(problems.map(describeProblem)).toEqual([expect.stringMatching(/^Line 4.*C4.*formula/)]);
});

test("a saved zero and a saved empty text are results, and an unsaved array has none in any cell", async () => {
  const rows = [
    marks.inputs,
    ["1", "", { xml: "<f>0</f><v>0</v>" }],
    ["2", "", { type: "str", xml: "<f>D1</f><v/>" }],
  ];
  expect(await valuesOf(book({ rows }))).toEqual(["0", undefined]);
  const array = [
    marks.inputs,
    ["1", "", { xml: '<f t="array" ref="C2:C3">D2:D3</f><v>0</v>' }],
    ["2", "", 0],
  ];
  expect((await plan(book({ rows: array }, '<calcPr fullCalcOnLoad="1"/>'))).badRows).toBe(2);
});

test.each(['hidden="1"', 'hidden="true" outlineLevel="1"', 'ht="0"'])(
  "a row with %s needs a choice",
  async (tag) => {
    const table = book({ rowTags: { 3: tag } });
    await expect(plan(table)).rejects.toMatchObject({
      code: "HiddenRows",
      message: expect.stringMatching(/row 3.*--hidden include.*--hidden skip/),
    });
    expect(await valuesOf(table, { hidden: "include" })).toEqual(["3", "4"]);
    expect(await valuesOf(table, { hidden: "skip" })).toEqual(["3"]);
  },
);

test("a hidden column needs a choice only if the schema uses it", async () => {
  const hiding = (column) =>
    book({ before: `<cols><col min="${column}" max="${column}" hidden="1"/></cols>` });
  await expect(plan(hiding(3))).rejects.toThrow(/hidden column C/);
  expect(await valuesOf(hiding(3), { hidden: "include" })).toEqual(["3", "4"]);
  expect(await valuesOf(hiding(3), { hidden: "skip" })).toEqual([undefined, undefined]);
  await expect(plan(hiding(1), { hidden: "skip" })).rejects.toThrow(/only a hidden column for: number/);
  expect(await valuesOf(hiding(4))).toEqual(["3", "4"]);
});

test("a hidden sheet and a chart are passed over", async () => {
  const others = [
    { rows: people, name: "Old", state: "veryHidden" },
    { rows: [], kind: "chartsheet" },
  ];
  const rows = [
    ["number", "value"],
    ["N1", "new"],
  ];
  expect(await valuesOf(zipped(workbookParts([...others, { rows }])))).toEqual(["new"]);
  await expect(plan(zipped(workbookParts([...others, { rows: [["Notes"]] }])))).rejects.toThrow(
    /hidden.*"Old"/,
  );
});

test("a cell merged down fills its rows, and one merged across is named", async () => {
  const { rows } = await plan(book({ after: merged("C2:C9") }));
  expect(rows).toMatchObject([
    { inputs: { value: "3" } },
    { inputs: { value: "3" }, changes: { value: { why: "filled from the merged cell C2" } } },
  ]);
  expect((await plan(book({ after: merged("B3:C3") }))).problems).toMatchObject([{ cell: "C3" }]);
});

test.each([
  "Total,,7",
  ",Grand total:,7",
  "Summe,,7",
  "合計,,7",
  "Total,2,7",
  "Law Total,,7",
  ",Sum,7",
  "Average,,3.5",
])("the row %s is left out with a note", async (row) => {
  expect(await valuesOf(csv + row)).toEqual(["3", "4"]);
  expect((await plan(csv + row)).notes).toEqual(["Left out as totals: line 4."]);
});

test.each(["N3,Total,7", "N3,Summa,7", "Suma,Rao,9", "Total Energies,Paris,9"])(
  "%s is a record",
  async (row) => {
    expect(await valuesOf(csv + row)).toHaveLength(3);
  },
);

test.each(["Total,Ada,9", "Total: 2 students,,", "Sum,,7"])("%s may be either, and is named", async (row) => {
  expect((await plan(csv + row)).problems).toMatchObject([
    { line: 4, message: expect.stringContaining("totals") },
  ]);
});

test("a column that gives each row the table's average makes no totals", async () => {
  const average = { xml: "<f>AVERAGE(Class[grade])</f><v>3</v>" };
  expect(await valuesOf(book({ rows: [marks.inputs, ["N1", "Ada", average], ["N2", "", average]] }))).toEqual(
    ["3", "3"],
  );
});

test("totals are known by their formula or their table, also between rows", async () => {
  const sum = (formula) => ({ xml: `<f>${formula}</f><v>7</v>` });
  const rows = [
    ...people,
    ["", "Law", sum("SUBTOTAL(9,C2:C3)")],
    ["N3", "Cy", sum("SUM(D5:F5)")],
    ["All", "of us", 14],
  ];
  const table = zipped({
    ...workbookParts([{ rows }]),
    "xl/worksheets/_rels/sheet1.xml.rels": relations(["table", "../tables/table1.xml"]),
    "xl/tables/table1.xml": '<table ref="A1:C6" totalsRowCount="1"/>',
  });
  expect(await valuesOf(table)).toEqual(["3", "4", "7"]);
  expect((await plan(table)).notes).toEqual(["Left out as totals: lines 4, 6."]);
});

test.each([
  "number,name,value\n,,(points)",
  "number,name,value\n,,-",
  "number,name,value\nID,text,kg",
  "number,name,Result\n,,value",
  "Student,,Result\nnumber,name,value",
])("the header %j has two rows", async (header) => {
  expect(await valuesOf(csv.replace(/.*/, header))).toEqual(["3", "4"]);
});

test("far below a header of two rows, numbers still follow their format", async () => {
  const body = Array.from({ length: 80 }, (_, at) => [at, ["0.0", 2], ["0.00", 1.005]]);
  const values = await valuesOf(book({ rows: [["number", "other", "val"], ["", "", "ue"], ...body] }));
  expect(values).toEqual(Array(80).fill("1.01"));
});

test("a header merged down is one header, and a second row that cannot be placed is named", async () => {
  const rows = [marks.inputs, ["", "", "written"], ...people.slice(1)];
  expect(await valuesOf(book({ rows, after: merged("A1:A2", "B1:B2", "C1:C2") }))).toEqual(["3", "4"]);
  for (const table of [
    book({ rows, after: merged("A1:A2", "B1:B2") }),
    csv.replace("\n", "\nNummer,Vorname,Wert\n"),
  ])
    expect((await plan(table)).problems).toMatchObject([
      { line: 2, message: expect.stringContaining("header") },
    ]);
});
