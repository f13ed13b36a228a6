import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { workbook } from "@/e2e/support/tables";
import { completeSchema, schemaInput } from "../records/schema";
import { earlierRows } from "./earlier-rows";
import { describeMisreading, differences, rowsToImport } from "./misreadings";

const schema = completeSchema({
  ...schemaInput.parse({
    name: "Marks",
    inputs: ["number", "value"],
    metadatum_definitions: { number: { mandatory: true, publication_flag: "searchable" } },
  }),
  id: "marks",
});
const header = ["number", "value"];
const row = (line, number, value, ofHiddenSheet = false) => ({
  line,
  inputs: { number, value },
  ofHiddenSheet,
});
const read = (bytes) => earlierRows(schema, bytes, {});

function edited(book, name, edit) {
  const files = unzipSync(book);
  return zipSync({ ...files, [name]: strToU8(edit(strFromU8(files[name] ?? new Uint8Array()))) });
}

test("a half is read as each earlier release rounded it", async () => {
  const book = workbook([header, ["1", ["percent", 1.005]]]);
  const twoDecimals = edited(book, "xl/styles.xml", (xml) => xml.replace('"9"', '"2"'));
  expect(await read(twoDecimals)).toEqual([row(2, "1", "1.00"), row(2, "1", "1.01")]);
});

test("a totals row, a Markdown rule and a hidden sheet are read as they were", async () => {
  expect(await read(strToU8('Marks\r\nnumber;value\r\n\r\n1; 3\r\n;bad\r\nTotal;="03"'))).toEqual([
    row(4, "1", "3"),
    row(6, "Total", "03"),
  ]);
  expect(await read(strToU8("| number | value |\n|---|---|\n\n| 1 | A |\n"))).toEqual([
    row(2, "---", "---"),
    row(4, "1", "A"),
  ]);
  const hidden = edited(workbook([header, ["1", "old"]]), "xl/workbook.xml", (xml) =>
    xml.replace("sheetId", 'state="veryHidden" sheetId'),
  );
  expect(await read(hidden)).toEqual([row(2, "1", "old", true)]);
});

test("a file that they refused has no rows, and one that would swell is not read", async () => {
  for (const bytes of [
    zipSync({ "content.xml": strToU8("<a/>") }),
    strToU8('number\n"1'),
    strToU8("a,b\n1,2"),
  ])
    expect(await read(bytes)).toEqual([]);
  const bomb = edited(workbook([header]), "unused.xml", () => " ".repeat(8_000_000));
  for (const bytes of [bomb, workbook([header, ["1", "A"]], 900_000_000)])
    await expect(read(bytes)).rejects.toMatchObject({ code: "TooLarge" });
});

test("a row is paired by its line, and a hidden sheet's by its searchable values", () => {
  const today = [row(2, "ST-1", "A"), row(3, "2", "new"), row(4, "3", "C")];
  const earlier = [row(2, "1", "A"), row(2, "1", "A"), row(4, "3", "C"), row(5, "Total", "7")];
  const ofHidden = [row(2, "2", "old", true), row(4, "9", "gone", true)];
  const described = differences(schema, [...earlier, ...ofHidden], today).map((difference) =>
    describeMisreading({
      ...difference,
      record: { id: "rec", url: "", revoked: false },
      hasSuccessor: false,
    }),
  );
  expect(described).toEqual([
    'Line 2: number was "1", and is "ST-1" now (rec)',
    'Line 3: value was "old", and is "new" now (rec)',
    'Line 4 of a hidden sheet: "9", "gone" was imported, and is left out now (rec)',
    'Line 5: "Total", "7" was imported, and is left out now (rec)',
  ]);
});

test("keeping an earlier record holds for every equal row", () => {
  const today = [row(2, "1", "1.01"), row(3, "1", "1.01")];
  const record = { id: "rec", url: "", revoked: false };
  const misreadings = [{ earlier: row(2, "1", "1.00"), present: today[0], record, hasSuccessor: false }];
  const valuesFor = (choice) => rowsToImport(today, misreadings, choice).map(({ inputs }) => inputs.value);
  expect([valuesFor("keep"), valuesFor("replace")]).toEqual([
    ["1.00", "1.00"],
    ["1.01", "1.01"],
  ]);
});
