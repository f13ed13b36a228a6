import { quote, SealstoneError } from "../errors";

const DECIMALS = 18;

/** Reads an amount of the chain's currency, with a decimal point or comma, and returns it in wei. */
export function parseAmount(input: string): bigint {
  const text = input.trim();
  const refuse = (problem: string): SealstoneError =>
    new SealstoneError("InvalidInput", `${quote(text)} ${problem}`);
  const [, whole = "", fraction = ""] = /^(\d{0,30})(?:[.,](\d*))?$/.exec(text) ?? [];
  if (whole + fraction === "") throw refuse("is not an amount. Write a number such as 0.001.");
  if (/^[1-9]\d{0,2},\d{3}$/.test(text)) {
    throw refuse(`can be read in two ways. Write ${whole}${fraction} or ${whole}.${fraction}.`);
  }
  if (/[1-9]/.test(fraction.slice(DECIMALS))) throw refuse(`has more than ${DECIMALS} decimals.`);
  return BigInt(whole + fraction.slice(0, DECIMALS).padEnd(DECIMALS, "0"));
}
