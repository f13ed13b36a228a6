import { format } from "numfmt";
import { decimalOf } from "../text/decimal";
import { type Cell, faulty } from "./cells";
import { looksShortened, shortened } from "./faults";

/** A spreadsheet shows and keeps this many digits. It writes up to 17, to spell the nearest binary number. */
const [SHOWN_DIGITS, WRITTEN_DIGITS] = [15, 17];
const TOO_MANY_DIGITS = faulty(
  "It is a number with more digits than a spreadsheet keeps. Store it as text, and enter the whole string again.",
);
const OPEN_DECIMALS = faulty(
  "How many of its decimals show depends on the column's width. Give it a number format such as 0.00, or store it as text.",
);
export const HIDDEN_BY_FORMAT = faulty(
  "Its format hides its value. Clear the cell, or give it another format.",
);

/** The number that a spreadsheet shows for what a cell stores. */
export function shownNumber(stored: string): number {
  return Number(Number(stored).toPrecision(SHOWN_DIGITS));
}

/** Whether what is shown may not be the number that was meant. Binary noise, as in 0.30000000000000004, loses nothing. */
function losesDigits(stored: string): boolean {
  const [number, shown] = [Number(stored), shownNumber(stored)];
  const [written, kept] = [decimalOf(stored.trim()).digits.length, decimalOf(`${shown}`).digits.length];
  if (!Number.isFinite(shown) || written > WRITTEN_DIGITS || (written > 0 && shown === 0)) return true;
  // Whoever types a longer whole number gets its first 15 digits and then zeros.
  if (Math.abs(shown) >= 10 ** SHOWN_DIGITS) return shown !== number || kept === SHOWN_DIGITS;
  return shown !== number && kept > SHOWN_DIGITS - 2;
}

/** A number without a format. The column's width decides how much of it shows, so a typed one keeps each digit. */
export function generalNumber(stored: string, computed: boolean): string | Cell {
  if (stored.length <= 11 && /^-?(?:0|[1-9]\d*)(?:\.\d*[1-9])?$/.test(stored)) return stored;
  const number = shownNumber(stored);
  const open = { ...OPEN_DECIMALS, dayNumber: stored };
  if (losesDigits(stored)) return number % 1 ? open : TOO_MANY_DIGITS;
  const { digits, exponent } = decimalOf(`${number}`);
  const shown = format("General", number);
  // Five or six digits and then zeros are what is left of an identifier that went through a CSV file.
  if (exponent > SHOWN_DIGITS || (exponent > 11 && (digits.length === 5 || digits.length === 6)))
    return shortened(shown);
  if (exponent <= 11 && Number(shown) === number) return shown;
  if (computed && number % 1) return open;
  const text = exponent < -5 ? number.toExponential().toUpperCase() : `${number}`;
  return { text, shown, why: "written with all its digits" };
}

/** A number that its format shows as `shown`, unless that hides it or reaches digits that are lost. */
export function formattedNumber(stored: string, shown: string): string | Cell {
  const number = Number(stored);
  if (!Number.isFinite(number)) return TOO_MANY_DIGITS;
  if (shown === "") return number === 0 ? "" : HIDDEN_BY_FORMAT;
  if (looksShortened(shown)) {
    // A spreadsheet gives this format to a long identifier. None has more than 22 digits.
    const isWhole = Number(shown.replace(",", ".")) === shownNumber(stored) || Math.abs(number) >= 1e22;
    return isWhole ? { text: shown, exact: true } : shortened(shown);
  }
  const isLong = shown.length > SHOWN_DIGITS && shown.replace(/^[^1-9]+|\D/g, "").length > SHOWN_DIGITS;
  return isLong && losesDigits(stored) ? TOO_MANY_DIGITS : shown;
}
