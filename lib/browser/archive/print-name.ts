import { PDFDocument, type PDFPage, rgb, StandardFonts } from "@cantoo/pdf-lib";

// The name goes into the top right corner of the first page, which the site's certificate leaves empty.
const [LEFT, WIDTH, TOP, SIZE, LINE, LINES] = [236, 303, 46, 9, 11, 3];
const LABEL = "File name, as its holder gives it. The proof does not cover it.";
const PIXELS_A_POINT = 5;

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
  } else await drawAsPicture(page, name, top);
  return new Uint8Array(await pdf.save({ useObjectStreams: false }));
}

/** A PDF's own fonts know only Western letters. The browser can draw every script that it shows. */
async function drawAsPicture(page: PDFPage, name: string, top: number): Promise<void> {
  const height = LINES * LINE + 2;
  const canvas = document.createElement("canvas");
  [canvas.width, canvas.height] = [WIDTH * PIXELS_A_POINT, height * PIXELS_A_POINT];
  const context = canvas.getContext("2d");
  if (!context) throw new Error("This browser cannot draw the file’s name. Download the plain certificate.");
  context.scale(PIXELS_A_POINT, PIXELS_A_POINT);
  context.font = `${SIZE}px sans-serif`;
  linesOf(name, (line) => context.measureText(line).width).forEach((line, at) =>
    context.fillText(line, 0, SIZE + at * LINE),
  );
  const picture = await page.doc.embedPng(canvas.toDataURL("image/png"));
  page.drawImage(picture, { x: LEFT, y: top - height, width: WIDTH, height });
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
