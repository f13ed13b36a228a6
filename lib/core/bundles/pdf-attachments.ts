import { byteString } from "../text/decode";

const MAX_ATTACHMENTS = 16;
const MAX_ATTACHMENT_BYTES = 4 * 1024 ** 2;

export function isPdf(bytes: Uint8Array): boolean {
  return byteString(bytes.subarray(0, 1024)).trimStart().startsWith("%PDF-");
}

/**
 * The files attached to a PDF. However a program saves a PDF again, a stream stays in the open, after its
 * dictionary. So a search finds them, where a whole PDF reader would be ten times the size of the verifier.
 */
export async function pdfAttachments(pdf: Uint8Array): Promise<Uint8Array[]> {
  const text = byteString(pdf);
  const attachments: Uint8Array[] = [];
  const opening = />>\s{0,8}stream\r?\n/g;
  for (let after = 0, found; attachments.length < MAX_ATTACHMENTS && (found = opening.exec(text));) {
    const [start, end] = [opening.lastIndex, text.indexOf("endstream", opening.lastIndex)];
    if (end === -1) break;
    const dictionary =
      text
        .slice(after, found.index)
        .split(/\sobj\b/)
        .at(-1) ?? "";
    after = opening.lastIndex = end;
    if (!/\/EmbeddedFile\b/.test(dictionary)) continue;
    const data = pdf.subarray(start, end);
    attachments.push(dictionary.includes("/FlateDecode") ? await inflateStream(data) : data);
  }
  return attachments;
}

/** A line end may stand before `endstream`, and browsers refuse bytes past the compressed data. */
async function inflateStream(data: Uint8Array): Promise<Uint8Array> {
  for (const lineEnd of [1, 0, 2]) {
    const inflated = await inflate(data.slice(0, data.length - lineEnd)).catch(() => undefined);
    if (inflated) return inflated;
  }
  return new Uint8Array();
}

async function inflate(data: Uint8Array<ArrayBuffer>): Promise<Uint8Array> {
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, output) {
      if ((size += chunk.length) > MAX_ATTACHMENT_BYTES) throw new Error("The attachment is too large.");
      output.enqueue(chunk);
    },
  });
  const stream = new Blob([data]).stream().pipeThrough(new DecompressionStream("deflate")).pipeThrough(limit);
  return new Uint8Array(await new Response(stream).arrayBuffer());
}
