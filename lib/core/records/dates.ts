import { quote, SealstoneError } from "../errors";

/** How to read 03/04/2026: day first, or month first. */
export type DateOrder = "dmy" | "mdy";

const ZONE_HOURS: Record<string, number> = {
  ...{ z: 0, ut: 0, utc: 0, gmt: 0, cet: 1, cest: 2, eet: 2, eest: 3, jst: 9 },
  ...{ est: -5, edt: -4, cdt: -5, mst: -7, mdt: -6, pst: -8, pdt: -7 },
};

const TIME =
  /(?:^|\s|(?<=\d)t)(\d{1,2})(?::(\d\d)(?::(\d\d)(?:[.,](\d+))?)?|(?= ?[ap]\.?m\b)) ?(?:([ap])\.?m\b\.?)? ?([a-z]{1,4}(?![a-z]))?(?: ?([+-])(\d\d?)(?::?(\d\d))?\b)?/;
const FILLER =
  /\b(?:(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?|the|of|at|de)\b\.?|(?<=\d)(?:st|nd|rd|th|er)\b/g;
const UNIX_TIME = /^\d{10}(\d{3})?$/;
const NUMERIC_YEAR_LAST = /^(\d\d?)[-/. ]+(\d\d?)[-/. ]+\d{4}(?!\d)/;

const bare = (word: string): string =>
  word
    .normalize("NFD")
    .replace(/[\p{M}.]/gu, "")
    .toLowerCase();

let monthNumbers: Map<string, number> | undefined;

function monthNamed(word: string): number | undefined {
  monthNumbers ??= new Map(
    ["de", "fr", "es", "it", "pt", "nl", "en-GB", "en-US"].flatMap((locale) =>
      (["long", "short"] as const).flatMap((month) => {
        const names = new Intl.DateTimeFormat(locale, { month, timeZone: "UTC" });
        return Array.from(
          { length: 12 },
          (_, at) => [bare(names.format(Date.UTC(2000, at))), at + 1] as const,
        );
      }),
    ),
  );
  return monthNumbers.get(bare(word));
}

/** The order that a value such as 21/12/2026 gives away, if it does. */
function orderShownBy(text: string): DateOrder | undefined {
  const [, first, second] = (NUMERIC_YEAR_LAST.exec(text.trim()) ?? []).map(Number);
  if (first === undefined || second === undefined || first > 12 === second > 12) return undefined;
  return first > 12 ? "dmy" : "mdy";
}

/** A column that shows both orders settles nothing. */
export function orderShownByAll(texts: string[]): DateOrder | undefined {
  const [order, other] = new Set([...new Set(texts)].flatMap((text) => orderShownBy(text) ?? []));
  return other ? undefined : order;
}

type Refuse = (why: string) => never;

function refuser(input: string): Refuse {
  return (why) => {
    throw new SealstoneError("InvalidInput", `${quote(input)} ${why}`);
  };
}

function tidy(input: string, refuse: Refuse): string {
  if (input.length > 100) refuse("is too long to be a date.");
  return input
    .normalize("NFKC")
    .trim()
    .toLowerCase()
    .replace(/\s+/g, " ")
    .replace(/ ?\(.*\)$/, "")
    .replace(/^(\d{8})t(\d\d)(\d\d)(\d\d)/, "$1 $2:$3:$4");
}

/** Reads a date as people write it, and gives ISO 8601 in UTC. A time without a zone is in UTC. */
export function parseDateTime(input: string, order?: DateOrder): string {
  const refuse = refuser(input);
  const text = tidy(input, refuse);
  if (UNIX_TIME.test(text)) return iso(Number(text.padEnd(13, "0")));

  const time = TIME.exec(text);
  const midnight = midnightOf(time ? text.replace(time[0], " ") : text, order, refuse);
  const result = iso(midnight + (time ? millisecondsOf(time, refuse) : 0));
  return /^[1-9]\d{3}-/.test(result) ? result : refuse("is outside the years 1000 to 9999.");
}

/** The day as it is written, whatever its time and zone: `2026-05-11`. A year or a month alone stays so. */
export function parseCalendarDate(input: string, order?: DateOrder): string {
  const refuse = refuser(input);
  const text = tidy(input, refuse);
  if (UNIX_TIME.test(text)) refuse("is a moment, whose day depends on the place. Write it like 2026-12-21.");
  const time = TIME.exec(text);
  const partial = time ? undefined : readYearOrMonth(text, refuse);
  return partial ?? iso(midnightOf(time ? text.replace(time[0], " ") : text, order, refuse)).slice(0, 10);
}

function readYearOrMonth(text: string, refuse: Refuse): string | undefined {
  const parts = partsOf(text);
  const [year, otherYear] = parts.filter((part) => /^[1-9]\d{3}$/.test(part));
  if (!year || otherYear || parts.length > 2 || !/^[\p{L}\d]/u.test(text)) return undefined;
  const word = parts.find((part) => part !== year);
  if (word === undefined) return year;
  const month = /^\d\d?$/.test(word) ? Number(word) : monthNamed(word);
  if (!month || month > 12) refuse("is not a date. Write it like 2026-12-21, 2026-12 or 2026.");
  const result = `${year}-${`${month}`.padStart(2, "0")}`;
  if (text === `${year}/${`${Number(year) + 1}`.slice(2)}`)
    refuse(`is ambiguous: it may be two years or a month. Write a month like ${result}.`);
  return result;
}

function midnightOf(text: string, order: DateOrder | undefined, refuse: Refuse): number {
  const [year, month, day] = readDay(text, order, refuse);
  const midnight = new Date(Date.UTC(year, month - 1, day));
  if (year < 1000 || midnight.getUTCMonth() !== month - 1 || midnight.getUTCDate() !== day)
    refuse(
      `is not a day of the calendar${order ? `, read with the ${order === "dmy" ? "day" : "month"} first` : ""}.`,
    );
  return midnight.getTime();
}

function partsOf(text: string): string[] {
  return text
    .replace(/^ ?(\d{4})(\d\d)(\d\d) ?$/, "$1 $2 $3")
    .replace(FILLER, " ")
    .split(/[-/.,\s年月日]+|(?<=\d)(?=[a-z])|(?<=[a-z])(?=\d)/)
    .filter(Boolean);
}

function readDay(text: string, order: DateOrder | undefined, refuse: Refuse): [number, number, number] {
  const parts = partsOf(text);
  const numbers = parts.filter((part) => /^\d{1,4}$/.test(part));
  const named = parts.map((part) => (numbers.includes(part) ? undefined : monthNamed(part))).find(Boolean);
  if (parts.length !== 3 || numbers.length !== (named ? 2 : 3))
    refuse("is not a date. Write it like 2026-12-21.");
  const yearAt = numbers.findIndex((part) => part.length === 4);
  if (yearAt === -1)
    refuse("has no year of four digits, so its century is ambiguous. Write the year in full.");

  const year = Number(numbers[yearAt]);
  const [first = 0, second = 0] = numbers.filter((_, at) => at !== yearAt).map(Number);
  if (named) return [year, named, first];
  if (yearAt === 0) return [year, first, second];
  if (yearAt === 1) refuse("is not a date. Write it like 2026-12-21.");
  if (!order && first !== second && first <= 12 && second <= 12)
    refuse(
      "is ambiguous: the day or the month may come first. Give the date order, or write it like 2026-12-21.",
    );
  return (order ?? (second > 12 ? "mdy" : "dmy")) === "dmy" ? [year, second, first] : [year, first, second];
}

function millisecondsOf(time: RegExpExecArray, refuse: Refuse): number {
  const [, hours, minutes = 0, seconds = 0, fraction = "", half, zone = "z", sign, zoneHours, zoneMinutes] =
    time;
  const [hour, minute, second] = [Number(hours), Number(minutes), Number(seconds)];
  if (hour > (half ? 12 : 23) || minute > 59 || second > 59) refuse("has no such time of day.");
  if (!Object.hasOwn(ZONE_HOURS, zone) || Number(zoneHours) > 14 || Number(zoneMinutes) > 59)
    refuse("has a time zone that is unknown or ambiguous. Give it as an offset, like +01:00.");
  const offset = sign
    ? Number(`${sign}1`) * (Number(zoneHours) * 60 + Number(zoneMinutes ?? 0))
    : (ZONE_HOURS[zone] as number) * 60;
  const hourOfDay = half ? (hour % 12) + (half === "p" ? 12 : 0) : hour;
  return (
    ((hourOfDay * 60 + minute - offset) * 60 + second) * 1000 + Number(fraction.slice(0, 3).padEnd(3, "0"))
  );
}

function iso(milliseconds: number): string {
  return new Date(milliseconds).toISOString().replace(".000Z", "Z");
}
