import { quote, SealstoneError } from "../errors";

/**
 * `JSON.stringify` for a caller's own values. It refuses a number that JSON would turn into `null`, and a whole
 * number past 2^53, which the language has most likely rounded already.
 */
export function exactJson(given: unknown): string {
  return JSON.stringify(given, (key, value: unknown) => {
    const isExact =
      typeof value === "number" ? Math.abs(value) <= Number.MAX_SAFE_INTEGER : typeof value !== "bigint";
    if (isExact) return value;
    throw new SealstoneError(
      "InvalidInput",
      `JSON cannot carry the number${key ? ` at ${quote(key)}` : ""} exactly. Send it as a string.`,
    );
  });
}
