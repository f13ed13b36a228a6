/** Stands in for fontkit in the command and the pages. There the pen draws all text, so PDFKit opens no font. */
export function create(): never {
  throw new Error("This build of PDFKit cannot open fonts. Draw text with a Pen.");
}
