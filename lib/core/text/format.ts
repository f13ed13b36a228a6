const dayFormat = new Intl.DateTimeFormat("en-GB", { dateStyle: "long", timeZone: "UTC" });

/** `2026-12-21T09:30:00Z`. Chains count whole seconds. */
export function isoTime(time: Date): string {
  return time.toISOString().replace(/\.\d+Z$/, "Z");
}

export function dateFromSeconds(seconds: bigint | number | string): Date {
  return new Date(Number(seconds) * 1000);
}

/** `21 December 2026` */
export function formatDay(time: string | Date): string {
  return dayFormat.format(new Date(time));
}

/** `21 December 2026, 09:30 UTC` */
export function formatTime(time: string | Date): string {
  return `${formatDay(time)}, ${new Date(time).toISOString().slice(11, 16)} UTC`;
}

export function plural(count: number, noun: string): string {
  return `${count.toLocaleString("en-GB")} ${noun}${count === 1 ? "" : "s"}`;
}

const timeUnits = [
  ["day", 86_400],
  ["hour", 3_600],
  ["minute", 60],
  ["second", 1],
] as const;

/** The largest unit and the next: `13 days, 23 hours`. */
export function formatDuration(seconds: number): string {
  const first = timeUnits.findIndex(([, size]) => seconds >= size);
  if (first === -1) return "0 seconds";
  let rest = seconds;
  const parts = timeUnits.slice(first, first + 2).flatMap(([unit, size]) => {
    const count = Math.floor(rest / size);
    rest -= count * size;
    return count > 0 ? [plural(count, unit)] : [];
  });
  return parts.join(", ");
}

export function formatBytes(bytes: number): string {
  if (bytes < 1024) return plural(bytes, "byte");
  const power = Math.min(Math.floor(Math.log2(bytes) / 10), 4);
  return `${Number((bytes / 1024 ** power).toFixed(1))} ${["KiB", "MiB", "GiB", "TiB"][power - 1]}`;
}

/** An exact amount: `0.001 ETH`. */
export function formatWei(wei: bigint | string, currency: string): string {
  return `${coinsOf(wei)} ${currency}`;
}

/** To two significant digits and at most nine decimals, which is all that an estimate deserves. */
export function roundUpWei(wei: bigint): bigint {
  const unit = 10n ** BigInt(Math.max(wei.toString().length - 2, 9));
  return ((wei + unit - 1n) / unit) * unit;
}

/** `0.001` */
export function coinsOf(wei: bigint | string): string {
  const digits = wei.toString().padStart(19, "0");
  const fraction = digits.slice(-18).replace(/0+$/, "");
  return `${digits.slice(0, -18)}${fraction && `.${fraction}`}`;
}

/** `0x7099…79C8` */
export function shorten(hex: string): string {
  return `${hex.slice(0, 6)}…${hex.slice(-4)}`;
}

/** A whole number of any size: `2,000,000` */
export function formatAmount(amount: string): string {
  return BigInt(amount).toLocaleString("en-GB");
}
