import fc from "fast-check";
import { expect, test } from "vitest";
import { intentInput } from "./intent";
import { parseToolMapping, targetAndAmount, toolAction, toolHash } from "./tool-call";

const seeded = { seed: 21 };
const mapping = parseToolMapping({ pay: { target: "payee.iban", amount: "sum", decimals: 2 } });
const read = (given: unknown, tool = "pay") => targetAndAmount({ tool, arguments: given }, mapping);

test("the mapping finds the target and the amount, however a server may read the tool's name", () => {
  for (const tool of ["pay", "PAY", "pay ", "pay\0x"])
    expect(read({ payee: { iban: "DE1" }, sum: 12.5 }, tool)).toEqual({ target: "DE1", amount: "1250" });
  for (const tool of ["other", "constructor"]) expect(read({ sum: 1 }, tool)).toEqual({});
});

test("an amount is the least whole number of units that covers it", () => {
  fc.assert(
    fc.property(fc.bigInt(0n, 10n ** 30n), (millionths) => {
      const sum = `${millionths / 10n ** 6n}.${`${millionths % 10n ** 6n}`.padStart(6, "0")}`;
      expect(read({ sum }).amount).toBe(`${(millionths + 9_999n) / 10_000n}`);
    }),
    seeded,
  );
});

test.each([
  [{}, "must be given"],
  [{ sum: -1 }, "at least zero"],
  [{ sum: "1,000" }, "plain number"],
  [{ sum: [1] }, "plain number"],
  [{ sum: 1, ſum: 900 }, "also spelled"],
  [{ sum: 1, Payee: { iban: "X" } }, "also spelled"],
  [{ sum: 1, payee: { iban: ["A", "B"] } }, "one text or number"],
  [{ sum: 1, payee: { iban: "A\nB" } }, "line break"],
  [{ sum: 1, payee: { iban: "/data/%2e%2e/etc" } }, '".."'],
])("%j is refused, since a rule could not be held to it", (given, why) => {
  expect(() => read(given)).toThrow(why);
});

test("a misspelled rule is refused", () => {
  expect(() => parseToolMapping({ pay: { ammount: "sum" } })).toThrow("ammount");
});

test("any tool's name gives a valid action, from which it can be read again", () => {
  fc.assert(
    fc.property(fc.string({ unit: "binary", maxLength: 12 }), (tool) => {
      const { action } = intentInput.parse({ action: toolAction("mcp", tool) });
      expect(decodeURIComponent(action.replaceAll(":", "%"))).toBe(`mcp.${tool}`);
    }),
    seeded,
  );
});

test("a tool's hash follows what the model reads", () => {
  const hash = toolHash({ name: "a", description: "b" });
  expect(toolHash({ description: "b", name: "a", icons: [], _meta: { at: 1 } })).toBe(hash);
  expect(toolHash({ name: "a", description: "c" })).not.toBe(hash);
});
