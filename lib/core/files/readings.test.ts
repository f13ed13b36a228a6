import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { markedText } from "./marked-text";
import { matchReading, readingsOf } from "./readings";

const sha256 = (bytes) => `0x${createHash("sha256").update(bytes).digest("hex")}`;
const read = (text, marked = false) => readingsOf({ name: "a.md", bytes: Buffer.from(text), marked }, sha256);
const marked = (text) => Buffer.from(markedText("a.md", Buffer.from(text)).bytes).toString();

test("marked text is what stands between the tags, whatever the line ends and the text around", () => {
  const line = fc.string({ unit: "grapheme" }).filter((text) => !/[\r\n]/.test(text));
  fc.assert(
    fc.property(
      fc.constantFrom("\n", "\r\n", "\r"),
      fc.constantFrom("", "\ufeff"),
      fc.array(line),
      (end, bom, lines) => {
        const body = [...lines, "names <hash-start> and </hash-end> in passing"]
          .map((text) => text + end)
          .join("");
        expect(marked(`${bom}<hash-start> ${end}${body}</hash-end>${end}after`)).toBe(body);
      },
    ),
    { seed: 2026 },
  );
});

test.each([
  ["text\n</hash-end>", "no <hash-start> alone on a line"],
  ["<hash-start>\ntext </hash-end>", "no </hash-end> alone on a line"],
  ["<hash-start>\na\n<hash-start>\n</hash-end>", "twice, on lines 1 and 3"],
  ["</hash-end>\n<hash-start>\n", "</hash-end> before <hash-start>"],
  [Buffer.from("\ufeff<hash-start>\n</hash-end>", "utf16le"), "UTF-16"],
])("bad tags are named: %#", (text, message) => {
  expect(() => marked(text)).toThrow(message);
});

const vectors = process.env.SEALSTONE_VECTORS;

test.skipIf(!vectors)("a published document matches the hash that it records", async () => {
  const document = readFileSync(`${vectors}/marked-text/SCV_1587031154.md`);
  const recorded = /0x[0-9A-F]{64}/.exec(document.toString())[0].toLowerCase();
  expect(matchReading(await read(document, true), recorded)).toEqual({
    hash: recorded,
    note: expect.stringContaining("The marked text matched"),
  });
  expect(marked(readFileSync(`${vectors}/marked-text/SCV_Template.md`))).not.toContain("<hash-start>");
});

test("a copy with other line ends or a byte-order mark is explained, and never matches", async () => {
  const copies = ["a\nb\n", "a\r\nb\r\n", "\ufeffa\nb\n", "\ufeffa\r\nb\r\n"];
  for (const given of copies) {
    for (const certified of copies.filter((copy) => copy !== given)) {
      const { hash, note } = matchReading(await read(given), sha256(certified));
      expect(hash).toBe(sha256(given));
      expect(note.includes("byte-order mark")).toBe(given.startsWith("a") !== certified.startsWith("a"));
      expect(note.includes("line endings")).toBe(given.includes("\r") !== certified.includes("\r"));
    }
  }
  expect(matchReading(await read("a\nb\n"), sha256("a\nc\n")).note).toBeUndefined();
  expect((await read("\0\n")).near).toEqual([]);
});
