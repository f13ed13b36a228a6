import { randomUUID } from "node:crypto";

export interface SampleFile {
  name: string;
  mimeType: string;
  buffer: Buffer;
}

/** The tests share a chain, so each file has contents of its own. */
export function textFile(name = "notes.txt"): SampleFile {
  return { name, mimeType: "text/plain", buffer: Buffer.from(`${name} ${randomUUID()}\n`) };
}

/** A valid one-page PDF. */
export function pdfFile(name = "contract-2026.pdf"): SampleFile {
  const drawing = `BT /F1 14 Tf 72 720 Td (Agreement ${randomUUID()}) Tj ET`;
  const objects = [
    "<< /Type /Catalog /Pages 2 0 R >>",
    "<< /Type /Pages /Kids [3 0 R] /Count 1 >>",
    "<< /Type /Page /Parent 2 0 R /MediaBox [0 0 595 842] /Contents 4 0 R /Resources << /Font << /F1 5 0 R >> >> >>",
    `<< /Length ${drawing.length} >>\nstream\n${drawing}\nendstream`,
    "<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica >>",
  ];
  let body = "%PDF-1.4\n";
  let table = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  for (const [index, object] of objects.entries()) {
    table += `${String(body.length).padStart(10, "0")} 00000 n \n`;
    body += `${index + 1} 0 obj\n${object}\nendobj\n`;
  }
  const trailer = `trailer\n<< /Size ${objects.length + 1} /Root 1 0 R >>\nstartxref\n${body.length}\n%%EOF\n`;
  return { name, mimeType: "application/pdf", buffer: Buffer.from(body + table + trailer) };
}
