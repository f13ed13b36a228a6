import { type Cell, faulty } from "./cells";

export const DAY_MS = 86_400_000;
export const DAY_ZERO = { 1900: Date.UTC(1899, 11, 30), 1904: Date.UTC(1904, 0, 1) };
export const AS_ISO = "date written as ISO 8601";
export const NO_SUCH_DATE = faulty(
  "It holds a date or time that a spreadsheet cannot show, or that no calendar has. Enter it as text, like 1899-12-21.",
);

/** What a format shows of a date. */
export type DateParts = Partial<Record<"year" | "month" | "day" | "hours" | "minutes" | "seconds", boolean>>;

export const ALL_PARTS = { year: true, month: true, day: true, hours: true, minutes: true, seconds: true };

/** A time, a weekday or a month's name alone is no date, and stays as it is shown. */
export const showsDate = ({ year, month, day }: DateParts): boolean => Boolean(year || (month && day));

/** ISO 8601, no finer than the cell shows it. */
export function dateCell(time: number, parts: DateParts, shown?: string): string | Cell {
  const date = new Date(Math.round(time / 1000) * 1000);
  if (!(date.getUTCFullYear() >= 1 && date.getUTCFullYear() <= 9999)) return NO_SUCH_DATE;
  const iso = date.toISOString();
  const why = AS_ISO;
  if (!parts.day) return { text: iso.slice(0, parts.month ? 7 : 4), shown, why, partial: true };
  const clock = parts.hours
    ? `${iso.slice(11, 13)}:${parts.minutes ? iso.slice(14, 16) : "00"}:${parts.seconds ? iso.slice(17, 19) : "00"}`
    : "00:00:00";
  const text = iso.slice(0, 10) + (clock === "00:00:00" ? "" : `T${clock}Z`);
  return shown === undefined || shown === text ? text : { text, shown, why };
}

/** The clock time of `2026-04-03T12:30:00`. A spreadsheet knows no zones. */
export function timeOfIso(iso: string): number {
  const [, day, clock = "00:00"] = /^(\d{4}-\d\d-\d\d)(?:T(\d\d:\d\d(?::\d\d(?:\.\d+)?)?))?/.exec(iso) ?? [];
  const time = Date.parse(`${day}T${clock}Z`);
  // The parser lets 30 February run over into March.
  return new Date(time).getUTCDate() === Number(day?.slice(8)) ? time : NaN;
}

/** A date cell that has lost its format shows its day number. */
export function fromDayNumber(text: string, dayZero: number): string {
  if (!/^[1-7]\d{4}([.,]\d+)?$/.test(text.trim())) return text;
  return new Date(dayZero + Math.round(Number(text.replace(",", ".")) * 86_400) * 1000).toISOString();
}
