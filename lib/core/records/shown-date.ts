// Apart from the readers of dates, so that a proof's page does not load them.

/** The midnight in UTC that follows `2026`, `2026-05` or `2026-05-11`. */
export function startOfNext(date: string): number {
  const [year = NaN, month, day] = date.split("-").map(Number);
  if (month === undefined) return Date.UTC(year + 1, 0);
  return day === undefined ? Date.UTC(year, month) : Date.UTC(year, month - 1, day + 1);
}

/** `valid through this day in UTC+01:00`, if the record's expiry is that date's end in some zone. */
export function validThrough(date: string, expiresAt?: string | null): string | undefined {
  const minutes = (startOfNext(date) - Date.parse(expiresAt ?? "") - 1) / 60_000;
  if (!Number.isInteger(minutes) || Math.abs(minutes) > 14 * 60) return undefined;
  const offset = (minutes < 0 ? "−" : "+") + new Date(Math.abs(minutes) * 60_000).toISOString().slice(11, 16);
  const period = ["year", "month", "day"][date.split("-").length - 1];
  return `valid through this ${period} in UTC${minutes ? offset : ""}`;
}
