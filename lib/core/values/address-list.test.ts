import fc from "fast-check";
import { getAddress, toHex } from "viem";
import { expect, test } from "vitest";
import { readAddressList } from "./address-list";

const ALICE = "0x70997970C51812dc3A010C7d01b50e0d17dc79C8";

test("any separator and letter case give the same addresses", () => {
  const numbers = fc.uniqueArray(fc.bigInt(1n, 2n ** 160n - 1n), { maxLength: 8 });
  const separator = fc.constantFrom(
    ",",
    "; ",
    "\t",
    "\r\n",
    "\r",
    " | ",
    '","',
    "\u00a0",
    "，",
    "\n- ",
    "\u200b",
  );
  const property = fc.property(numbers, separator, fc.boolean(), (values, between, upper) => {
    const addresses = values.map((value) => getAddress(toHex(value, { size: 20 })));
    const text = `\ufeff["${addresses.join(between)}"]`;
    expect(readAddressList(upper ? text.toUpperCase() : text)).toEqual({ addresses, problems: [] });
  });
  fc.assert(property, { seed: 3 });
});

test("each bad line gets a message, and a repeated address counts once", () => {
  const lines = [
    ALICE,
    ALICE.slice(0, -1),
    "",
    `${ALICE.toLowerCase()}, bob`,
    `0x${"0".repeat(40)}`,
    `${ALICE}00`,
  ];
  expect(readAddressList(lines.join("\r\n"))).toEqual({
    addresses: [ALICE],
    problems: [
      /^Line 2: "0x7099/,
      /^Line 4: "bob" is not an address/,
      /^Line 5: .*zero address/,
      /^Line 6: /,
    ].map((pattern) => expect.stringMatching(pattern)),
  });
});
