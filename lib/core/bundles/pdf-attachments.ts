import { SealstoneError } from "../errors";
import { byteString } from "../text/decode";

const MAX_ATTACHMENTS = 16;
const MAX_ATTACHMENT_BYTES = 4 * 1024 ** 2;

export function isPdf(bytes: Uint8Array): boolean {
  return byteString(bytes.subarray(0, 1024)).trimStart().startsWith("%PDF-");
}

/** The trailer says so, and is never encrypted itself. */
export function isEncrypted(pdf: Uint8Array): boolean {
  return /\/Encrypt\s{0,8}(\d{1,10}\s+\d+\s+R|<<)/.test(byteString(pdf));
}

/**
 * The files attached to a PDF. However a program saves a PDF again, a stream stays in the open, after its
 * dictionary. So a search finds them, where a whole PDF reader would be ten times the size of the verifier.
 */
export async function pdfAttachments(pdf: Uint8Array): Promise<Uint8Array[]> {
  const text = byteString(pdf);
  const attachments: Uint8Array[] = [];
  const opening = />>\s{0,8}stream\r?\n/g;
  for (let after = 0, found; (found = opening.exec(text));) {
    const [start, end] = [opening.lastIndex, text.indexOf("endstream", opening.lastIndex)];
    if (end === -1) break;
    const dictionary = (
      text
        .slice(after, found.index)
        .split(/\sobj\b/)
        .at(-1) ?? ""
    )
      // A name may spell any letter by its number.
      .replace(/#([0-9a-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
    after = opening.lastIndex = end;
    if (!/\/EmbeddedFile\b/.test(dictionary)) continue;
    // One that is left unread could be a second bundle.
    if (attachments.length === MAX_ATTACHMENTS)
      throw new SealstoneError(
        "InvalidInput",
        `This PDF has more than ${MAX_ATTACHMENTS} attachments. Save its bundle, and give that.`,
      );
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
