import fc from "fast-check";
import { expect, test } from "vitest";
import { linesOf, parseHashLine } from "./hash-list";
import { nameOf, onDisk } from "./raw-names";

const digits = "ab".repeat(32);
const hash = `0x${digits}`;

test.each([
  [`${digits}  a b.txt`, "a b.txt"],
  [`${digits.toUpperCase()} *a.txt`, "a.txt"],
  [`\\${digits}  a\\\\n\\nb`, "a\\n\nb"],
  [`SHA256 (a (1).txt) = ${digits}`, "a (1).txt"],
  [`SHA2-256(a.txt)= ${digits}`, "a.txt"],
  [`  sha256:${digits}  `, undefined],
  [hash, undefined],
])("the line %j is read", (line, name) => {
  expect(parseHashLine(line)).toEqual({ hash, name });
});

test("a line of another algorithm is refused, and never cut to length", () => {
  expect(() => parseHashLine(`${digits}${digits}  a.txt`)).toThrow("128 digits");
  expect(() => parseHashLine(`SHA3-256 (a.txt) = ${digits}`)).toThrow("not a SHA-256 hash");
});

test("a list reads the same as editors and shells save it", () => {
  const text = `# today\n${digits}  é.txt\n\n`;
  for (const bytes of [
    Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`),
    Buffer.from(`\ufeff${text}`, "utf16le"),
    Buffer.from(text.replaceAll("\n", "\0")),
  ])
    expect(linesOf(bytes).flatMap((line) => parseHashLine(line) ?? [])).toEqual([{ hash, name: "é.txt" }]);
});

test("any bytes of a name lead back to themselves", () => {
  fc.assert(
    fc.property(fc.uint8Array(), (bytes) => {
      const file = onDisk(`😀/${nameOf(Buffer.from(bytes))}`);
      expect(Buffer.from(file)).toEqual(Buffer.concat([Buffer.from("😀/"), bytes]));
    }),
    { seed: 2026 },
  );
});
