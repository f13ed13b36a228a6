import { expect, test } from "vitest";
import { evidenceIn } from "./evidence";

const bundle = JSON.stringify({ format: "sealstone-proof", hash: "AB".repeat(32) });
const pdfWith = (text) => `%PDF-1.7\n1 0 obj << /Type /EmbeddedFile >>\nstream\n${text}\nendstream`;

test.each([
  ["a bundle", bundle, "bundle"],
  ["a bundle in UTF-16", Buffer.from(`\uFEFF\r\n${bundle}`, "utf16le"), "bundle"],
  ["a bundle that was cut short", bundle.slice(0, -9), "bundle"],
  ["a PDF with a bundle attached", pdfWith(bundle), "certificate"],
  ["a PDF with another attachment", pdfWith("<invoice/>"), undefined],
  ["JSON with a bundle inside", `{"items": [${bundle}]}`, undefined],
  ["a text that quotes a bundle", `See ${bundle}`, undefined],
  ["an empty file", "", undefined],
])("%s is told by its content", async (_, content, kind) => {
  expect((await evidenceIn(new Blob([content])))?.kind).toBe(kind);
});

test("a file too large to be evidence is not opened", async () => {
  const huge = new Blob([bundle, Buffer.alloc(17 * 1024 ** 2, " ")]);
  expect(await evidenceIn(huge)).toBeUndefined();
});
