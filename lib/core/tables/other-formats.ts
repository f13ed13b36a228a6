import { invalid } from "./limits";
import { HAS_PASSWORD } from "./zip";

const SAVE = "Open it in a spreadsheet, and save it as xlsx or CSV.";
const ENCRYPTED = new TextEncoder().encode([..."EncryptedPackage"].join("\0"));

/** Says how to save a file that is not read. `start` is its first bytes, each as a character. */
export function refuseOtherFormats(bytes: Uint8Array, start: string): void {
  if (start.startsWith("\xd0\xcf\x11\xe0"))
    throw invalid(isEncrypted(bytes) ? HAS_PASSWORD : `This is an old xls file. ${SAVE}`);
  if (/^\x09[\0\x02\x04\x08][\x04\x06\x08\x10]\0\0/.test(start))
    throw invalid(`This is an old xls file. ${SAVE}`);
  if (start.startsWith("%PDF-"))
    throw invalid("This is a PDF. Save the table that it was made from as xlsx or CSV.");
  const text = start.replace(/^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)|\0/g, "").trimStart();
  if (
    text.startsWith("<") &&
    text.includes("urn:schemas-microsoft-com:office:spreadsheet") &&
    !/<html/i.test(text)
  )
    throw invalid(`This is an XML spreadsheet of Excel 2003, whatever its name says. ${SAVE}`);
  if (/^(?:MIME-Version:|<(?:!doctype|html|head|meta|style|body|div|table|\?xml)\b)/i.test(text))
    throw invalid(`This is a web page (HTML) or XML, whatever its name says. ${SAVE}`);
}

/** Such a file lists its streams in records of 128 bytes, which start with the name. */
function isEncrypted(bytes: Uint8Array): boolean {
  for (let at = 512; at < bytes.length; at += 128)
    if (ENCRYPTED.every((byte, offset) => bytes[at + offset] === byte)) return true;
  return false;
}
