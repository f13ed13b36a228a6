// A bundle that went through an email, an editor or a chat.
import { SealstoneError } from "../errors";
import { isNotJson, parseStrictJson } from "../text/strict-json";

const FIELD =
  /"(format|version|kind|hash|existedAt|chainId|contract|transactionHash|blockNumber|tokenId|batch|record|witnesses|inclusion)"\s*:/;

/** What a program on the way did, told by its trace. */
const DAMAGE: [RegExp, string][] = [
  [/[“”„]\s?(format|hash)/, "its quotation marks were made curly, as word processors and chats do"],
  [/&quot;|&#34;/, "it was saved as a web page"],
  [/=\r?\n|=3D|=22/, "it is still encoded as in the source of an email"],
  [/"[\w+/=]{1,1000}\r?\n/, "a long line was broken"],
];

/**
 * The JSON from the first `{` to the last `}`. So that a file has one reading, nothing outside may look like part
 * of a bundle, and nothing inside a string is mended.
 */
export function jsonAmidText(text: string, format: string): unknown {
  if (!text.includes(format))
    throw invalid("This is not a bundle or a certificate: it is neither whole JSON nor a PDF.");
  if (text.includes("%PDF-")) throw invalid("This PDF is damaged: something stands before its beginning.");
  if (text.trimStart().startsWith("{\\rtf")) throw damaged("it was saved as rich text");
  const [start, end] = [text.indexOf("{"), text.lastIndexOf("}") + 1];
  if (start === -1 || end <= start) throw damaged("its beginning or its end is missing");
  const outside = `${text.slice(0, start)}\n${text.slice(end)}`;
  const inside = text.slice(start, end);
  if (text.split(`"${format}"`).length > 2)
    throw invalid("This text holds more than one bundle. Save the one you mean by itself.");
  if (/\/\*.*\*\//s.test(outside.slice(0, 4_096)))
    throw damaged("it has a comment, which JSON does not allow");
  if (FIELD.test(outside))
    throw damaged("part of it is missing, or stands outside its braces, so it is not whole JSON");
  try {
    // No JSON string spans lines, so what begins a line is never part of a value.
    return parseStrictJson(inside.replace(/\n[> \t\u00a0]+/g, "\n"), "The bundle");
  } catch (error) {
    if (!isNotJson(error)) throw error;
    const cause = DAMAGE.find(([trace]) => trace.test(inside))?.[1];
    throw damaged(
      cause ?? "it is not whole JSON. Part of it is missing, or the text around it has braces too",
    );
  }
}

function damaged(cause: string): SealstoneError {
  return invalid(
    `This bundle cannot be read: ${cause}. Ask for it as an attached file, or download it again.`,
  );
}

function invalid(message: string): SealstoneError {
  return new SealstoneError("InvalidInput", message);
}
