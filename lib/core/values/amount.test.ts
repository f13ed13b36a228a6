import fc from "fast-check";
import { formatEther } from "viem";
import { expect, test } from "vitest";
import { parseAmount } from "./amount";

test("any amount that viem prints reads back exactly", () => {
  const property = fc.property(fc.bigInt(0n, 2n ** 96n), (wei) => parseAmount(formatEther(wei)) === wei);
  fc.assert(property, { seed: 3 });
});

test.each([" 0,002 ", ".002", "0.00200000000000000000"])("%j is two thousandths", (text) => {
  expect(parseAmount(text)).toBe(2_000_000_000_000_000n);
});

test.each([
  ["", "not an amount"],
  [".", "not an amount"],
  ["-1", "not an amount"],
  ["1e3", "not an amount"],
  ["1,000.5", "not an amount"],
  ["1,000", "Write 1000 or 1.000"],
  ["0.0000000000000000001", "more than 18 decimals"],
])("%j is refused with its cause", (text, cause) => {
  expect(() => parseAmount(text)).toThrow(cause);
});
