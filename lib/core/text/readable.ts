import { formatDay, formatTime } from "./format";

/** A date in words, where that loses nothing. */
export function readable(value: string | number | boolean): string {
  const text = `${value}`;
  const isMinute = /^\d{4}-.*:00Z$/.test(text) && new Date(text).toJSON() === text.replace("Z", ".000Z");
  if (!isMinute) return text;
  return text.endsWith("T00:00:00Z") ? formatDay(text) : formatTime(text);
}
