import fc from "fast-check";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { workbook } from "@/e2e/support/tables";
import { disclosureLink } from "../records/disclosure";
import { sheetRows } from "./sheet-rows";

const SITE = "https://example.org";
const disclosureOf = (number, value = "Zoë") => ({
  ...{ format: "sealstone-disclosure", version: 1, id: `rec_${`${number}`.padStart(32, "0")}` },
  ...{ schemaId: "diploma", expiresAt: null, seed: "a".repeat(64), slots: [["name", value]] },
});
const cellsOf = (it) => [it.slots[0][1], it.id, `${SITE}/proof/${it.id}`, disclosureLink(SITE, it), "secret"];
const csv = (rows, separator = ",") => rows.map((cells) => cells.join(separator)).join("\r\n");

async function read(content) {
  const rows = [];
  for await (const { id, disclosure } of sheetRows(new Blob([content]))) rows.push(disclosure ?? id);
  return rows;
}

const all = Array.from({ length: 300 }, (_, at) => disclosureOf(at));
const rows = all.map(cellsOf);

test.each([
  ["semicolons in Windows-1252", Buffer.from(csv(rows, ";"), "latin1")],
  ["tabs in UTF-16", Buffer.from(`\ufeff${csv(rows, "\t")}`, "utf16le")],
  ["columns in another order", csv(rows.map((cells) => cells.toReversed()))],
  ["each row twice", csv([...rows, ...rows])],
  ["xlsx", workbook(rows)],
  [
    "ods",
    zipSync({
      "content.xml": Buffer.from(
        rows
          .flat()
          .map((it) => `<text:p>${it}</text:p>`)
          .join(""),
      ),
    }),
  ],
  [
    "JSON",
    JSON.stringify(
      all.map((disclosure, at) => ({ url: rows[at][2], disclosure, disclosureUrl: rows[at][3] })),
    ),
  ],
])("a sheet saved with %s gives the same records", async (_, content) => {
  expect(await read(content)).toEqual(all);
});

test("a link is read whole, wherever the file is cut into pieces", async () => {
  const values = fc.array(fc.tuple(fc.string({ unit: "grapheme" }), fc.nat(3_000)), { maxLength: 8 });
  await fc.assert(
    fc.asyncProperty(values, async (given) => {
      const records = given.map(([text, times], at) => disclosureOf(at, text.repeat(times)));
      expect(await read(csv(records.map(cellsOf)))).toEqual(records);
    }),
    { seed: 20, numRuns: 20 },
  );
});

test("a row whose link is gone or cut short is named", async () => {
  const sheet = csv([rows[0].slice(0, 3), [rows[1][3].slice(0, -9)], rows[2]]);
  expect(await read(sheet)).toEqual([all[2], all[0].id, all[1].id]);
});

test("a value that is another record's link makes no row", async () => {
  const records = [disclosureOf(7, rows[0][3]), disclosureOf(8, `See ${rows[1][2]}`)];
  expect(await read(csv(records.map(cellsOf)))).toEqual(records);
});

test("a ZIP bomb and a workbook that is cut short are refused", async () => {
  await expect(read(zipSync({ "content.xml": new Uint8Array(3e7).fill(32) }, { level: 1 }))).rejects.toThrow(
    "unpacks",
  );
  await expect(read(workbook(rows).subarray(0, 3_000))).rejects.toThrow("damaged");
});
