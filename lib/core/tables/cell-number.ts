import { decimalOf } from "../text/decimal";

/** A spreadsheet shows and keeps this many digits. It writes up to 17, to spell the nearest binary number. */
const [SHOWN_DIGITS, WRITTEN_DIGITS] = [15, 17];

/** The number that a spreadsheet shows for what a cell stores. */
export function shownNumber(stored: string): number {
  return Number(Number(stored).toPrecision(SHOWN_DIGITS));
}

/** Whether what is shown may not be the number that was meant. Binary noise, as in 0.30000000000000004, loses nothing. */
export function losesDigits(stored: string): boolean {
  const [number, shown] = [Number(stored), shownNumber(stored)];
  const [written, kept] = [decimalOf(stored.trim()).digits.length, decimalOf(`${shown}`).digits.length];
  if (!Number.isFinite(shown) || written > WRITTEN_DIGITS || (written > 0 && shown === 0)) return true;
  // Whoever types a longer whole number gets its first 15 digits and then zeros.
  if (Math.abs(shown) >= 10 ** SHOWN_DIGITS) return shown !== number || kept === SHOWN_DIGITS;
  return shown !== number && kept > SHOWN_DIGITS - 2;
}

export interface PlainFormat {
  /** The least number of digits before the point. */
  whole: number;
  decimals: number;
  percent: boolean;
}

/**
 * A number in a format of zeros, rounded in decimal as a spreadsheet does: 1.005 shows as 1.01.
 * Undefined if the format reaches digits that are lost.
 */
export function formatted(stored: string, { whole, decimals, percent }: PlainFormat): string | undefined {
  const shown = shownNumber(stored);
  if (!Number.isFinite(shown)) return undefined;
  const { digits, exponent } = decimalOf(`${shown}`);
  const length = exponent + (percent ? 2 : 0) + decimals;
  if (length > SHOWN_DIGITS && losesDigits(stored)) return undefined;
  const roundsUp = (digits[length] ?? "0") >= "5";
  const scaled = BigInt(digits.padEnd(length, "0").slice(0, Math.max(length, 0))) + BigInt(roundsUp);
  const text = `${scaled}`.padStart(whole + decimals, "0");
  const point = text.length - decimals;
  return `${shown < 0 ? "-" : ""}${text.slice(0, point)}${decimals ? "." : ""}${text.slice(point)}${percent ? "%" : ""}`;
}
