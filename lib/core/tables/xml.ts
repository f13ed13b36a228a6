import { Parser } from "saxen";
import { COST, damaged, type Effort, invalid, tooLarge } from "./limits";

const MAX_DEPTH = 64;
/** The longest tag, text or comment, and the most text in one cell. */
export const MAX_TOKEN = 2 * 1024 ** 2;
const PIECE_BYTES = 128 * 1024;
const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

export type Attributes = Record<string, string | undefined>;

/** Names come without their prefix, which each writer chooses freely. */
export interface XmlReader {
  /** Attributes are parsed only on demand, and their entities are left for `unescapeXml`. */
  open(name: string, attributes: () => Attributes): void;
  close?(name: string): void;
  text?(text: string): void;
  /** Whether the rest is of no interest. */
  done?(): boolean;
}

export const isTrue = (value?: string): boolean => value === "1" || value === "true";

/** saxen's own decoder cuts a character such as 𠮷 to 16 bits. */
export function unescapeXml(text = ""): string {
  if (!text.includes("&")) return text;
  return text.replace(/&(?:#(x?)([\da-f]{1,8})|(amp|lt|gt|quot|apos));/gi, (all, hex, code, name) =>
    name ? (ENTITIES[name] ?? all) : String.fromCodePoint(parseInt(code, hex ? 16 : 10)),
  );
}

/** A slice of a string keeps the whole piece of XML alive, and a copy does not. */
export const detached = (text: string): string => (text.length < 13 ? text : ` ${text}`.slice(1));

/** The attributes under their names without a prefix. The first of a name wins. */
export function unprefixed(attributes: Attributes): Attributes {
  const plain: Attributes = {};
  for (const name in attributes) plain[localName(name)] ??= attributes[name];
  return plain;
}

const localName = (name: string): string => name.slice(name.indexOf(":") + 1);

/** Streams a document through `reader`. `onRead` gets the weight that came with each chunk. */
export async function readXml(
  chunks: Iterable<[Uint8Array, number]>,
  reader: XmlReader,
  effort: Effort,
  onRead?: (weight: number) => void,
): Promise<void> {
  let [depth, sinceTag, rest] = [0, 0, ""];
  let decoder: TextDecoder | undefined;
  const parser = new Parser()
    .on("openTag", (name, attributes) => {
      if (++depth > MAX_DEPTH) throw tooLarge("This workbook's XML is nested too deeply.");
      sinceTag = 0;
      effort.spend(COST.element);
      reader.open(localName(name), attributes);
    })
    .on("closeTag", (name) => {
      depth--;
      reader.close?.(localName(name));
    })
    .on("text", (text) => reader.text?.(unescapeXml(text)))
    .on("cdata", (text) => reader.text?.(text))
    .on("attention", () => {
      throw invalid("This file declares XML entities or a DOCTYPE, as no spreadsheet does. Save it again.");
    })
    .on("warn", (cause) => {
      throw damaged(cause);
    });

  effort.spend(COST.part);
  for (const [chunk, weight] of chunks) {
    for (let at = 0; at < chunk.length; at += PIECE_BYTES) {
      decoder ??= new TextDecoder(encodingOf(chunk), { fatal: true });
      const piece = decoder.decode(chunk.subarray(at, at + PIECE_BYTES), { stream: true });
      effort.spend(piece.length);
      if ((sinceTag += piece.length) > MAX_TOKEN)
        throw tooLarge("This workbook holds a text that is too long.");
      // saxen misreads a tag that is cut after a ">" inside an attribute.
      const cut = piece.lastIndexOf("<");
      if (cut !== -1) parser.write(rest + piece.slice(0, cut));
      rest = cut === -1 ? rest + piece : piece.slice(cut);
      if (reader.done?.()) return;
      effort.countRead(Math.min(PIECE_BYTES, chunk.length - at));
      await effort.pause();
    }
    onRead?.(weight);
  }
  parser.write(rest).end();
}

function encodingOf(start: Uint8Array): string {
  if (start[0] === 0xff || start[1] === 0) return "utf-16le";
  if (start[0] === 0xfe || start[0] === 0) return "utf-16be";
  const declaration = String.fromCharCode(...start.subarray(0, 100));
  return /^<\?xml[^>]* encoding=["']((?:iso|windows)-[\d-]+)/i.exec(declaration)?.[1] ?? "utf-8";
}
