import { charactersOf, fonts, runsOf } from "./fonts";

interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

/**
 * Sets a text in the text font with its emoji, and cuts it where the box ends. PDFKit's own wrapping loses the
 * box's height when the font changes.
 */
export function drawWithEmoji(
  pdf: PDFKit.PDFDocument,
  text: string,
  { left, top, width, height }: Box,
): void {
  const lineHeight = pdf.font(fonts().text).currentLineHeight(true);
  const room = width - pdf.widthOfString("…");
  let [x, y] = [0, 0];
  function put(piece: string, font: string): void {
    pdf
      .font(font)
      .text(piece, left + x, top + y + lineHeight * 0.8, { lineBreak: false, baseline: "alphabetic" });
  }
  const pieces = runsOf(text).flatMap(({ text, emoji }) =>
    (emoji ? charactersOf(text) : (text.match(/\n|\S{1,30} ?| /gu) ?? [])).map((piece) => ({
      piece,
      font: emoji ? fonts().emoji : fonts().text,
    })),
  );
  for (const { piece, font } of pieces) {
    const advance = piece === "\n" ? 0 : pdf.font(font).widthOfString(piece);
    if (piece === "\n" || x + advance > room) {
      if (y + 2 * lineHeight > height) {
        put("…", fonts().text);
        break;
      }
      [x, y] = [0, y + lineHeight];
    }
    if (piece !== "\n") put(piece, font);
    x += advance;
  }
  pdf.font(fonts().text);
  [pdf.x, pdf.y] = [left, top + y + lineHeight];
}
