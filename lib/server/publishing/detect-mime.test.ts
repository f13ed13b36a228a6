import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { afterAll, expect, test } from "vitest";
import { detectMimeType } from "./detect-mime";

const folder = mkdtempSync(path.join(tmpdir(), "sealstone-test-"));
afterAll(() => rmSync(folder, { recursive: true }));

const TEXT = "text/plain; charset=utf-8";

test.each([
  ["a PDF", "%PDF-1.7\n", "application/pdf"],
  ["a gzip file", gzipSync("abc"), "application/gzip"],
  ["text in any script", "契約書 — договор\r\n", TEXT],
  ["long text whose sample ends inside a character", "契".repeat(30_000), TEXT],
  ["text that starts like a bitmap", "BMW service record", TEXT],
  ["a page, which must not run", "<html><script>1</script>", TEXT],
  ["unknown bytes", Buffer.from([1, 2, 3, 250]), "application/octet-stream"],
  ["an empty file", "", "application/octet-stream"],
])("%s is recognized by its bytes", async (_, content, type) => {
  const file = path.join(folder, "misleading.png");
  writeFileSync(file, content);
  expect(await detectMimeType(file)).toBe(type);
});
