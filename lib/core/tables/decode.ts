import { quote, SealstoneError } from "../errors";
import { decodeText } from "../text/decode";

/** Bytes 0x80 to 0x9F of Windows-1252. Some versions of Node read them as control characters. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
/** What another code page looks like when it is read as Windows-1252: no Western word is spelled so. */
const GARBLED =
  /[\x81\x8d\x8f\x90\x9d]|[À-ÿ]{4}|\p{L}[†‡ˆ‰‹›˜ƒ¡-©«-¬®-³¶¸¹»-¿×÷]\p{L}|[ÃÂ][€-™¡-¿]|\p{Ll}[ŽŠŒŸ]/u;

/** UTF-8 and UTF-16 show what they are. Anything else is Windows-1252 if it reads like it, unless `encoding` says. */
export function decodeTable(bytes: Uint8Array, encoding?: string): { text: string; encoding?: string } {
  const decoded = encoding ? { text: decodeAs(bytes, encoding) } : detect(bytes);
  if (decoded.text.includes("\0"))
    throw invalid("This file is not a table of text. Save it as CSV in UTF-8, or as xlsx.");
  return decoded;
}

function detect(bytes: Uint8Array): { text: string; encoding?: string } {
  try {
    return { text: decodeText(bytes, "The table") };
  } catch {
    const text = decodeAs(bytes, "windows-1252");
    const garbled = GARBLED.exec(text);
    if (!garbled) return { text, encoding: "Windows-1252" };
    const line = text.slice(0, garbled.index).split(/\r\n?|\n/).length;
    throw invalid(
      `The table's encoding is not UTF-8, and as Windows-1252 line ${line} reads ${quote(garbled[0])}. Save it as CSV in UTF-8, or name its encoding.`,
    );
  }
}

function decodeAs(bytes: Uint8Array, encoding: string): string {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    const text = decoder.decode(bytes);
    if (decoder.encoding !== "windows-1252") return text;
    return text.replace(/[\x80-\x9f]/g, (control) => WINDOWS_1252.charAt(control.charCodeAt(0) - 0x80));
  } catch {
    throw invalid(`The table cannot be read in the encoding ${quote(encoding)}.`);
  }
}

function invalid(message: string): SealstoneError {
  return new SealstoneError("InvalidInput", message);
}
