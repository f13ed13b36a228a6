import fc from "fast-check";
import { expect, test } from "vitest";
import { readRecipients } from "./recipients";

const ANN = "0x70997970C51812dc3A010C7d01b50e0d17dc79C8";
const BOB = "0x3C44CdDdB6a900fa2b585dd299e03d12FA4293BC";
const NAMES = ["Ann, MSc.pdf", "Zoë.pdf"];

test("one address takes every file, and an empty list none", () => {
  expect([...readRecipients(` ${ANN.toLowerCase()},\n`, NAMES).byName.values()]).toEqual([ANN, ANN]);
  expect(readRecipients(" \n", NAMES)).toEqual({ byName: new Map(), problems: [] });
});

test("a list reads the same with any separator, order, quoting, case and line end", () => {
  const style = fc.record({
    separator: fc.constantFrom(",", ";", "\t", " ", ": "),
    end: fc.constantFrom("\n", "\r\n", "\r", "\n\n"),
    mark: fc.constantFrom("", '"'),
    flip: fc.boolean(),
    respell: fc.constantFrom(
      (text) => text,
      (text) => text.toUpperCase(),
      (text) => text.normalize("NFD"),
    ),
  });
  fc.assert(
    fc.property(style, ({ separator, end, mark, flip, respell }) => {
      const rows = [
        [NAMES[1], BOB],
        [NAMES[0], ANN],
      ];
      const lines = rows.map((row) =>
        (flip ? row.toReversed() : row).map((cell) => mark + respell(cell) + mark).join(separator),
      );
      expect(readRecipients(lines.join(end), NAMES)).toEqual({ byName: new Map(rows), problems: [] });
    }),
    { seed: 3 },
  );
});

test.each([
  [`Zoë.pdf ${BOB}0`, "Line 1: .* holds no address"],
  [`${ANN}\n${BOB}`, "Line 1: Put a file’s name"],
  [`Zoë.pdf ${ANN} ${BOB}`, "Line 1: Give each address a line"],
  [`Zoe.pdf ${BOB}`, 'Line 1: No chosen file is called "Zoe.pdf"'],
  [`Zoë.pdf ${BOB}\nZoë.pdf ${ANN}`, "Line 2: .* already has a recipient"],
  [`Zoë.pdf 0x${"0".repeat(40)}`, "Line 1: Nobody owns the zero address"],
  [`Zoë.pdf ${BOB}`, '"Ann, MSc.pdf" has no recipient'],
])("%j is refused with its cause", (input, cause) => {
  expect(readRecipients(input, NAMES).problems[0]).toMatch(new RegExp(cause));
});

test("two files of one name are not guessed between", () => {
  expect(readRecipients(`a.pdf ${ANN}`, ["a.pdf", "a.pdf"]).problems[0]).toMatch("Several files");
});

test("a list still serves once some of its files are done", () => {
  expect(readRecipients(`Zoë.pdf ${BOB}`, NAMES, ["Zoë.pdf"]).problems).toEqual([]);
});
