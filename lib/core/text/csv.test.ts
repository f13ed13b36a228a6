import fc from "fast-check";
import { expect, test } from "vitest";
import { csvLine } from "./csv";

test("quotes, commas and line breaks stay inside their cell", () => {
  expect(csvLine(["17", 'a "b", c', "x\ny", "", "договор"])).toBe(
    '"17","a ""b"", c","x\ny","","договор"\r\n',
  );
});

test.each(["=1+1", "+1", "-1", "@SUM(A1)", "  =1", "＝1"])("%j is no formula", (text) => {
  expect(csvLine([text])).toBe(`"'${text}"\r\n`);
});

test("no cell starts a formula, whichever separator the spreadsheet splits at", () => {
  const text = fc.string({ unit: fc.constantFrom(...'=+-@;\t\r\n" a1') });
  fc.assert(
    fc.property(fc.array(text), (cells) => {
      for (const cell of csvLine(cells).split(/[,;\t\r\n]/)) expect(cell).not.toMatch(/^[ "]*[=+\-@]/);
    }),
    { seed: 3, numRuns: 500 },
  );
});
