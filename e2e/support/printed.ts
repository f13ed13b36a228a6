// Reads back what a certificate shows, with another PDF library than the one that wrote it.
import { decodePDFRawStream, PDFDocument, PDFName } from "@cantoo/pdf-lib";
import jsQR from "jsqr";

const decoded = (stream) => Buffer.from(decodePDFRawStream(stream).decode()).toString("latin1");

async function pagesOf(bytes) {
  const pdf = await PDFDocument.load(bytes);
  return pdf.getPages().map(({ node }) => ({
    content: decoded(node.Contents()),
    mapOf: (font) =>
      decoded(
        node.Resources().lookup(PDFName.of("Font")).lookup(PDFName.of(font)).lookup(PDFName.of("ToUnicode")),
      ),
  }));
}

/** For each page, the lines that the pen drew, each from left to right. */
export async function printedLines(bytes): Promise<string[][]> {
  return (await pagesOf(bytes)).map(({ content, mapOf }) =>
    (content.match(/^BT .* ET$/gm) ?? []).map((line) =>
      [...line.matchAll(/\/(T\d+) \S+ Tf \[(.*?)\]/g)]
        .flatMap(([, font, shown]) => {
          const map = mapOf(font).split("endcodespacerange")[1];
          const codes = shown.replace(/>.*?<|[<>]/g, "").match(/../g);
          return codes.map((code) => new RegExp(`<${code}> <(\\w*)>`).exec(map)[1]);
        })
        .map((units) => Buffer.from(units, "hex").swap16().toString("utf16le"))
        .join(""),
    ),
  );
}

/** What a scanner reads from the bars on the last page. */
export async function printedCode(bytes): Promise<string> {
  const { content } = (await pagesOf(bytes)).at(-1);
  const [scale, margin, side] = [3, 4, 400];
  const pixels = new Uint8ClampedArray(side * side * 4).fill(255);
  for (const bar of content.matchAll(/^(\d+) (\d+) (\d+) 1 re$/gm)) {
    const [left, top, width] = bar.slice(1).map(Number);
    for (let y = (top + margin) * scale; y < (top + margin + 1) * scale; y++) {
      const start = (y * side + (left + margin) * scale) * 4;
      pixels.fill(0, start, start + width * scale * 4);
    }
  }
  return jsQR(pixels, side, side).data;
}
