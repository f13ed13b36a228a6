import { quote, SealstoneError } from "../errors";
import { startOfNext } from "./shown-date";

const DAY_MS = 86_400_000;
const clocks = new Map<string, Intl.DateTimeFormat>();

/** The zone's name in its usual spelling. */
export function parseTimeZone(name: string): string {
  try {
    const { timeZone } = new Intl.DateTimeFormat("en", { timeZone: name.trim() }).resolvedOptions();
    // Newer runtimes take offsets too, and a schema must mean the same in all.
    if (/^[a-z]/i.test(timeZone) && (name.includes("/") || timeZone === "UTC")) return timeZone;
  } catch {}
  throw new SealstoneError("InvalidInput", `${quote(name)} is not a time zone. Name one like Europe/Berlin.`);
}

/** The last millisecond of a day, month or year in that zone. */
export function endOfDay(date: string, timeZone = "UTC"): string {
  const midnight = startOfNext(date);
  // Where clocks change about then, the day ends when they last show it.
  const ends = [-DAY_MS, DAY_MS]
    .map((shift) => midnight - offsetAt(midnight + shift, timeZone) - 1)
    .filter((end) => end + offsetAt(end, timeZone) < midnight);
  return new Date(Math.min(Math.max(...ends), LAST_TIME)).toISOString();
}

/** A later one has a year of five digits, which no reader takes. */
const LAST_TIME = Date.UTC(10_000, 0) - 1;

function offsetAt(time: number, timeZone: string): number {
  const clock =
    clocks.get(timeZone) ?? new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" });
  clocks.set(timeZone, clock);
  const [, sign = "+", hours = 0, minutes = 0] = /GMT([+-])(\d\d):(\d\d)/.exec(clock.format(time)) ?? [];
  return Number(`${sign}1`) * (Number(hours) * 60 + Number(minutes)) * 60_000;
}
