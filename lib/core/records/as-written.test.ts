import fc from "fast-check";
import { expect, test } from "vitest";
import { parseCalendarDate } from "./dates";
import { endOfDay, parseTimeZone } from "./end-of-day";
import { lookupValue, standardizeValue } from "./fields";
import { validThrough } from "./shown-date";

const name = { name: "name", description: "", mandatory: true, flag: "public", functions: ["personName"] };

test.each([
  ["Anne-Marie O'Neill McKay", "ANNE‑MARIE O'NEILL MCKAY"],
  ["Jürgen Weiß", "JÜRGEN WEISS"],
  ["İpek Yılmaz", "ipek YILMAZ"],
  ["Οδυσσέας Ελύτης", "ΟΔΥΣΣΕΑΣ ΕΛΥΤΗΣ"],
  ["van der Berg", "Van Der Berg"],
])("the name %s stays as written, and is found as %s", (written, typed) => {
  expect(standardizeValue(name, ` ${written.replace(" ", "\u00a0 ")}\n`)).toBe(written);
  expect(lookupValue(name, typed)).toBe(lookupValue(name, written));
});

test("another accent is another name, and other fields keep their case", () => {
  expect(lookupValue(name, "René")).not.toBe(lookupValue(name, "Rene"));
  expect(lookupValue({ ...name, functions: [] }, "Ab")).toBe("Ab");
});

test.each([
  ["2026-05-11T20:30:00-07:00", "2026-05-11"],
  ["2026-05-11T00:30:00+14:00", "2026-05-11"],
  ["Mon, 11 May 2026 23:59 IST", "2026-05-11"],
  ["21.12.2026", "2026-12-21"],
  ["20260511", "2026-05-11"],
  ["1971", "1971"],
  ["1971-04", "1971-04"],
  ["4/1971", "1971-04"],
  ["April 1971", "1971-04"],
  ["1971年4月", "1971-04"],
])("the calendar date %s is %s", (given, expected) => {
  expect(parseCalendarDate(given)).toBe(expected);
  expect(parseCalendarDate(expected)).toBe(expected);
});

test.each([
  ["03/04/2026", /ambiguous/],
  ["2011/12", /two years or a month/],
  ["1971-1972", /not a date/],
  ["1971-13", /not a date/],
  ["about 1971", /not a date/],
  ["11 May", /not a date/],
  ["2026-02-30", /not a day of the calendar/],
  ["1778531400", /depends on the place/],
])("the calendar date %s is refused", (given, cause) => {
  expect(() => parseCalendarDate(given)).toThrow(cause);
});

test.each([
  ["2026-12-24", undefined, "2026-12-24T23:59:59.999Z", "day in UTC"],
  ["2026-05-11", "America/Los_Angeles", "2026-05-12T06:59:59.999Z", "day in UTC−07:00"],
  ["2028-02", "Asia/Kolkata", "2028-02-29T18:29:59.999Z", "month in UTC+05:30"],
  ["2026", "Pacific/Kiritimati", "2026-12-31T09:59:59.999Z", "year in UTC+14:00"],
  ["9999-12-31", undefined, "9999-12-31T23:59:59.999Z", "day in UTC"],
])("%s in %s ends at %s", (date, zone, end, words) => {
  expect(endOfDay(date, zone)).toBe(end);
  expect(validThrough(date, end)).toBe(`valid through this ${words}`);
});

test("a day ends when the zone's clocks last show it, also where they change at midnight", () => {
  const zones = ["America/Santiago", "America/Havana", "Asia/Beirut", "Europe/Berlin", "Pacific/Chatham"];
  for (const timeZone of zones) {
    const clock = new Intl.DateTimeFormat("sv", { timeZone });
    for (let day = 1; day <= 366; day++) {
      const date = new Date(Date.UTC(2024, 0, day)).toISOString().slice(0, 10);
      const end = Date.parse(endOfDay(date, timeZone));
      expect([clock.format(end), clock.format(end + 1) > date]).toEqual([date, true]);
    }
  }
});

test("no offset moves a calendar date", () => {
  const moments = fc.date({ min: new Date("1000-01-01"), max: new Date("9999-12-31"), noInvalidDate: true });
  fc.assert(
    fc.property(moments, fc.constantFrom("Z", "+14:00", "-12:00", "-0330", ""), (moment, offset) => {
      const written = moment.toISOString().slice(0, -1) + offset;
      expect(parseCalendarDate(written)).toBe(written.slice(0, 10));
    }),
    { seed: 7, numRuns: 500 },
  );
});

test("a zone is named in full, and an expiry that is no day's end claims none", () => {
  expect(parseTimeZone(" europe/berlin ")).toBe("Europe/Berlin");
  for (const zone of ["CET", "+01:00", "Mars/Olympus"])
    expect(() => parseTimeZone(zone)).toThrow(/time zone/);
  for (const end of [null, "2026-12-24T00:00:00Z", "2030-12-24T23:59:59.999Z"])
    expect(validThrough("2026-12-24", end)).toBeUndefined();
});
