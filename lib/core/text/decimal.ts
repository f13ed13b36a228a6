/** A decimal number's size, whatever its spelling: it is `0.digits` times ten to the `exponent`. */
export interface Decimal {
  /** With no zero at either end, so none at all for zero. */
  digits: string;
  exponent: number;
}

/** Takes `-12.50`, `1e3` and the like. The sign is left out. */
export function decimalOf(literal: string): Decimal {
  const [mantissa = "", power = "0"] = literal.replace(/^[+-]/, "").split(/e/i);
  const [whole = "", fraction = ""] = mantissa.split(".");
  const all = whole + fraction;
  // Loops, because a pattern for trailing zeros is quadratic.
  let [start, end] = [0, all.length];
  while (all[start] === "0") start++;
  while (end > start && all[end - 1] === "0") end--;
  return { digits: all.slice(start, end), exponent: start < end ? whole.length - start + Number(power) : 0 };
}

/** Whether the number that a parser makes of this is written again as the same value. */
export function survivesParsing(literal: string): boolean {
  const number = Number(literal);
  if (!Number.isFinite(number)) return false;
  const again = String(number);
  if (again === literal) return true;
  const [given, kept] = [decimalOf(literal), decimalOf(again)];
  return given.digits === kept.digits && given.exponent === kept.exponent;
}
