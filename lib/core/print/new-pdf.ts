import PDFDocument from "pdfkit";

/** A PDF with no font of its own, for a pen to draw in. Its bytes come once it has ended. */
export function newPdf(options: PDFKit.PDFDocumentOptions): {
  pdf: PDFKit.PDFDocument;
  written: Promise<Uint8Array<ArrayBuffer>>;
} {
  const pdf = new PDFDocument({ font: "", pdfVersion: "1.7", ...options });
  const chunks: Uint8Array[] = [];
  const ended = new Promise((resolve) => pdf.on("data", (chunk) => chunks.push(chunk)).on("end", resolve));
  const written = ended.then(() => {
    const bytes = new Uint8Array(chunks.reduce((sum, { length }) => sum + length, 0));
    chunks.reduce((at, chunk) => (bytes.set(chunk, at), at + chunk.length), 0);
    return bytes;
  });
  return { pdf, written };
}
