import fc from "fast-check";
import { expect, test } from "vitest";
import { disclosureLink, parseDisclosure } from "./disclosure";

const head = { schemaId: "diploma", expiresAt: null };
const id = `rec_${"a".repeat(32)}`;
const full = {
  format: "sealstone-disclosure",
  version: 1,
  id,
  ...head,
  seed: "b".repeat(64),
  slots: [["n", 7]],
};
const record = { ...head, size: 1, fields: [{ index: 0, name: "n", value: 7, salt: "c" }], hidden: [] };
const linkOf = (text) => `https://site.example/disclosure#${Buffer.from(text).toString("base64url")}`;

test("a link gives back any values, also numbers that were rounded when they were recorded", () => {
  const value = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.boolean(),
    fc.double({ min: 1, max: 1e300, noNaN: true }),
  );
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.string(), value)), (slots) => {
      expect(parseDisclosure(disclosureLink("", { ...full, slots }))).toEqual({ ...full, slots });
    }),
    { seed: 2026 },
  );
});

test("a file may have a byte-order mark, or be the answer that created the record", () => {
  expect(parseDisclosure(`\ufeff${JSON.stringify({ id, secret: "s", disclosure: full })}`)).toEqual(full);
});

test.each([
  ["a repeated value", JSON.stringify({ id, record }).replace('"value"', '"value":9,"value"'), "repeats"],
  ["a repeat behind an escape", JSON.stringify(full).replace("{", '{"sl\\u006fts":[],'), "repeats"],
  ["a number that rounds", JSON.stringify(full).replace("7]", "7.00000000000000000001]"), "as a string"],
  ["slots beside a record", JSON.stringify({ ...full, record }), "two ways"],
  ["a disclosure inside another", JSON.stringify({ id, record, disclosure: full }), "two ways"],
  ["half of its text", JSON.stringify(full).slice(0, 90), "cut short"],
])("a disclosure with %s is refused, as a file and as a link", (_, text, message) => {
  for (const given of [text, linkOf(text)]) expect(() => parseDisclosure(given)).toThrow(message);
});
