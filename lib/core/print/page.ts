// What the site's certificates and an issuer's handouts have in common. Lengths are in points, on A4.
import QRCode, { type QRCodeOptions } from "qrcode";
import { codeOf } from "./paragraph";

type Pdf = PDFKit.PDFDocument;

export const [INK, MUTED, ACCENT, ALERT] = ["#1a1e26", "#575c66", "#21488c", "#a7261f"];
export const [LEFT, WIDTH] = [56, 483];
const LINE = "#c9c5ba";

export function drawFrame(pdf: Pdf): void {
  pdf
    .rect(28, 28, pdf.page.width - 56, pdf.page.height - 56)
    .lineWidth(0.75)
    .stroke(LINE);
}

export function drawRule(pdf: Pdf, top: number): void {
  pdf
    .moveTo(LEFT, top)
    .lineTo(LEFT + WIDTH, top)
    .lineWidth(0.5)
    .stroke(LINE);
}

export function drawQr(
  pdf: Pdf,
  link: string,
  { left, top, size }: { left: number; top: number; size: number },
  options: QRCodeOptions = {},
): void {
  const segments = [{ mode: "byte" as const, data: new TextEncoder().encode(link) }];
  const smallest = QRCode.create(segments, options);
  // jsQR, which many scanners on the web use, looks for version 23's alignment patterns in the wrong place.
  const { modules } =
    smallest.version === 23 ? QRCode.create(segments, { ...options, version: 24 }) : smallest;
  let bars = "";
  for (let row = 0; row < modules.size; row++) {
    for (let start = 0; start < modules.size; start++) {
      let end = start;
      while (end < modules.size && modules.get(row, end)) end++;
      if (end > start) bars += `${start} ${row} ${end - start} 1 re\n`;
      start = end;
    }
  }
  pdf
    .save()
    .translate(left, top)
    .scale(size / modules.size);
  pdf.fillColor("#000000").addContent(`${bars}f`).restore();
}

export function missingNote([first = ""]: string[]): string {
  return `A character that no font here has is printed as its Unicode number, such as [${codeOf(first)}].`;
}
