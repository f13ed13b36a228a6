import { PDFDocument, type PDFPage, rgb, StandardFonts } from "@cantoo/pdf-lib";

// The name goes into the top right corner of the first page, which the site's certificate leaves empty.
const [LEFT, WIDTH, TOP, SIZE, LINE, LINES] = [236, 303, 46, 9, 11, 3];
const LABEL = "File name, as its holder gives it. The proof does not cover it.";

/** Prints a file's name on its certificate, on this device. The attached bundle stays as it is. */
export async function printName(certificate: Uint8Array, path: string): Promise<Uint8Array<ArrayBuffer>> {
  const name = (path.split("/").at(-1) ?? "").normalize().replace(/[\p{Cc}\p{Bidi_Control}]/gu, " ");
  const pdf = await PDFDocument.load(certificate, { updateMetadata: false });
  const [page, font] = [pdf.getPage(0), await pdf.embedFont(StandardFonts.Helvetica)];
  const top = page.getHeight() - TOP;
  pdf.setTitle(`Sealstone certificate: ${name}`);
  page.drawText(LABEL, { x: LEFT, y: top + 3, size: 7, font, color: rgb(0.34, 0.36, 0.4) });

  const printable = new Set(font.getCharacterSet());
  if ([...name].every((letter) => printable.has(letter.codePointAt(0) ?? 0))) {
    const text = linesOf(name, (line) => font.widthOfTextAtSize(line, SIZE)).join("\n");
    page.drawText(text, { x: LEFT, y: top - SIZE, size: SIZE, lineHeight: LINE, font });
  } else await drawInAnyScript(page, name, top);
  return new Uint8Array(await pdf.save({ useObjectStreams: false }));
}

/** A PDF's own fonts know only Western letters. */
async function drawInAnyScript(page: PDFPage, name: string, top: number): Promise<void> {
  const { nameSlip } = await import("./name-slip");
  const [slip] = await page.doc.embedPdf(
    await nameSlip(name, { size: SIZE, width: WIDTH, maxHeight: LINES * LINE }),
  );
  if (slip) page.drawPage(slip, { x: LEFT, y: top - slip.height });
}

function linesOf(name: string, widthOf: (line: string) => number): string[] {
  const lines: string[] = [];
  let line = "";
  for (const letter of name.match(/\P{M}\p{M}*/gu) ?? []) {
    if (widthOf(`${line}${letter}…`) > WIDTH) {
      if (lines.length === LINES - 1) return [...lines, `${line}…`];
      lines.push(line);
      line = "";
    }
    line += letter;
  }
  return [...lines, line];
}
