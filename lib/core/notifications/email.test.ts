import fc from "fast-check";
import { expect, test } from "vitest";
import { commonSpelling, parseEmail } from "./email";

test.each([
  [" Zoe@Example.ORG\n", "Zoe@example.org"],
  ["Zoë Adler <zoe+work@example.org>", "zoe+work@example.org"],
  ["mailto:o'neil@bücher.example", "o'neil@xn--bcher-kva.example"],
])("%j is read as people copy it", (typed, address) => expect(parseEmail(typed)).toBe(address));

test.each([
  "a@example.org, b@example.org",
  "a@example.org\r\nBcc: b@example.org",
  "b%example.net@example.org",
  '"a b"@example.org',
  "a@127.0.0.1",
  "a@example.org.",
  "a@example.org/x",
  "a@localhost",
  "zoë@example.org",
  `${"a".repeat(65)}@example.org`,
])("%j is refused", (typed) => expect(() => parseEmail(typed)).toThrow("is not one email address"));

test("whatever is accepted is one plain address, and reads the same again", () => {
  const junk = fc.string({ unit: fc.constantFrom(...'ab.+ ,;<>"\r\n@ü'), maxLength: 2 });
  let accepted = 0;
  fc.assert(
    fc.property(junk, junk, junk, (before, within, after) => {
      let address;
      try {
        address = parseEmail(`${before}zoe${within}@example.org${after}`);
      } catch {
        return;
      }
      accepted++;
      expect(address).toMatch(/^[a-z.+]+@[a-z0-9.-]+$/);
      expect(parseEmail(address)).toBe(address);
    }),
    { seed: 2026, numRuns: 1_000 },
  );
  expect(accepted).toBeGreaterThan(50);
});

test("case, tags and dots make no other mailbox", () => {
  const spellings = ["zoeadler@gmail.com", "Zoe.Adler+1@gmail.com", "z.o.e.adler+a+b@googlemail.com"];
  expect(new Set(spellings.map(commonSpelling))).toEqual(new Set(["zoeadler@gmail.com"]));
});
