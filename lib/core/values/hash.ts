import { quote, SealstoneError } from "../errors";

export type Hex = `0x${string}`;

export const ZERO_HASH: Hex = `0x${"0".repeat(64)}`;

/** Reads a SHA-256 hash as people paste it, and returns it as `0x` and lower case. */
export function parseHash(input: string): Hex {
  const digits = input
    .trim()
    .toLowerCase()
    .replace(/^(sha-?256:\s*)?(0x)?/, "");
  if (/^[0-9a-f]{64}$/.test(digits)) return `0x${digits}`;
  const cause = /^[0-9a-f]*$/.test(digits)
    ? `it has ${digits.length} digits, not 64`
    : "it holds characters other than 0-9 and a-f";
  throw new SealstoneError("InvalidInput", `${quote(input)} is not a SHA-256 hash: ${cause}.`);
}
