import { expect, test } from "vitest";
import { printedCode } from "@/e2e/support/printed";
import { newPdf } from "./new-pdf";
import { drawQr } from "./page";

test.each([60, 1_050, 1_273])("a code of %i characters can be read", async (length) => {
  const link = "https://example.org/disclosure#".padEnd(length, "eyJpZCI6InJlY18");
  const { pdf, written } = newPdf({});
  drawQr(pdf, link, { left: 0, top: 0, size: 168 }, { errorCorrectionLevel: "L", maskPattern: 2 });
  pdf.end();
  expect(await printedCode(await written)).toBe(link);
});
