import fc from "fast-check";
import { expect, test } from "vitest";
import { visibly } from "../text/composed";
import { parseDateTime } from "./dates";
import { standardizers } from "./standardize";

const seeded = { seed: 7, numRuns: 2_000 };

test.each([
  ["hexadecimal", " 0XAbC1 ", "0xabc1"],
  ["hexadecimal", "ABC1", "0xabc1"],
  ["replaceDiacritics", "Zoë Straße Søren Łukasz Nguyễn", "Zoe Strasse Soren Lukasz Nguyen"],
  ["replaceDiacritics", "Йосип Αθήνα が 한글 हिन्दी", "Йосип Αθήνα が 한글 हिन्दी"],
  ["capitalize", "  éLODIE \t van  DER berg ", "Élodie Van Der Berg"],
  ["capitalize", "ΟΔΥΣΣΕΑΣ (jr)", "Οδυσσεας (Jr)"],
  ["digitalDocumentCategory", " Legal > Contracts /NDA/ ", "legal/contracts/nda"],
])("%s turns %j into %j", (name, given, expected) => {
  expect(standardizers[name](given)).toBe(expected);
});

test.each(
  [
    ["2026-12-21", "21/12/2026", "12/21/2026", "21.12.2026", "2026/12/21", "20261221", "21 December 2026"],
    [
      "Dec 21, 2026",
      "December 21st, 2026",
      "21-Dec-2026",
      "Monday, the 21st of December 2026",
      "21. Dezember 2026",
    ],
    ["21 décembre 2026", "2026年12月21日", "21DEC2026", "12/21/2026 12:00 AM", "2026-12-21T00:00:00.000Z"],
  ].flat(),
)("%s is 21 December", (given) => {
  expect(parseDateTime(given)).toBe("2026-12-21T00:00:00Z");
});

test.each(
  [
    ["2026-12-21T13:30", "2026-12-21 13:30:00 UTC", "2026-12-21T14:30:00+01:00", "2026-12-21T08:30:00-0500"],
    [
      "12/21/2026 1:30 PM",
      "Dec 21, 2026 at 8:30 a.m. EST",
      "Mon, 21 Dec 2026 13:30:00 GMT",
      "20261221T133000Z",
    ],
    [
      "Mon Dec 21 2026 14:30:00 GMT+0100 (Central European Time)",
      "Mon Dec 21 13:30:00 UTC 2026",
      "1797859800",
    ],
  ].flat(),
)("%s is half past one in UTC", (given) => {
  expect(parseDateTime(given)).toBe("2026-12-21T13:30:00Z");
});

test.each([
  ["03/04/2026", /ambiguous/],
  ["21/12/26", /four digits/],
  ["2026-02-30", /not a day/],
  ["2026-12-21 25:00", /time of day/],
  ["2026-12-21 10:00 IST", /time zone/],
  ["soon", /not a date/],
  ["2026", /not a date/],
])("%s is refused with its cause", (given, cause) => {
  expect(() => parseDateTime(given)).toThrow(cause);
});

test("a given order settles a date, and is never overruled", () => {
  expect(parseDateTime("03/04/2026", "dmy")).toBe("2026-04-03T00:00:00Z");
  expect(parseDateTime("03/04/2026", "mdy")).toBe("2026-03-04T00:00:00Z");
  expect(parseDateTime("04/04/2026")).toBe("2026-04-04T00:00:00Z");
  expect(() => parseDateTime("12/21/2026", "dmy")).toThrow(/day first/);
});

const dates = fc.date({ min: new Date("1000-01-01"), max: new Date("9999-12-30"), noInvalidDate: true });
const letters = fc.string({ unit: fc.constantFrom(..."ßẞİıǅŉΣςǾǣéE\u0301\u0307 \u00a0>/(aZ1й") });
const texts = fc.oneof(fc.string({ unit: "binary" }), fc.string({ unit: "grapheme" }), letters);
const inputs = {
  hexadecimal: fc.stringMatching(/^ ?(0[xX])?[0-9a-fA-F]+ ?$/),
  calendarDate: dates.map((date) => date.toUTCString()),
  formatDateTime: dates.map((date) => date.toUTCString()),
};

test.each(Object.entries(standardizers))("%s is idempotent", (name, standardize) => {
  fc.assert(
    fc.property(
      inputs[name] ?? texts,
      (text) => void expect(standardize(standardize(text))).toBe(standardize(text)),
    ),
    seeded,
  );
});

test("any instant survives its ISO spelling", () => {
  fc.assert(
    fc.property(dates, (date) => Date.parse(parseDateTime(date.toISOString())) === date.getTime()),
    seeded,
  );
});

test("values are standardized as the first release defined it", () => {
  const spaced = (text) => text.trim().replace(/\s+/g, " ");
  const capitalized = (text) =>
    spaced(text)
      .toLowerCase()
      .normalize()
      .replace(/(^| )([^\p{L}\p{N} ]*)(\p{L})/gu, (_, space, lead, letter) => {
        const capital = letter.toUpperCase();
        return space + lead + (capital.toLowerCase() === letter ? capital : letter);
      })
      .normalize();
  const awkward = fc.constantFrom(..."  \t\r\n\u00a0\u2000\u0301\u0308(-'1ⅰaeEßǆİıΣÅ𐐨", "\u212b");
  const unit = fc.oneof(awkward, awkward, fc.string({ unit: "binary", maxLength: 1 }));
  fc.assert(
    fc.property(fc.string({ unit, maxLength: 20 }), (text) => {
      expect(standardizers.personName(text)).toBe(spaced(text));
      expect(standardizers.capitalize(text)).toBe(capitalized(text));
      expect(visibly(text)).toBe(text.replace(/\r\n?/g, "\n").normalize());
    }),
    seeded,
  );
});
