import { LineBreaker } from "linebreak";
import type { LoadFamily } from "./families";
import { EM } from "./outline";
import { type Paragraph, type Piece, segmentsOf, shapeParagraph } from "./paragraph";
import { typefaceFinder } from "./typeface";

/** Lengths are in points. */
export interface Style {
  size: number;
  width: number;
  font?: "text" | "heading";
  lineGap?: number;
  /** What does not fit gives way to an ellipsis. */
  maxHeight?: number;
  /** Other text of the same document, which may tell Japanese from Chinese. */
  context?: string;
}

export interface Line {
  /** From left to right. */
  pieces: Piece[];
  size: number;
  indent: number;
  ascent: number;
  height: number;
}

export interface Block {
  lines: Line[];
  height: number;
  /** The characters that no font has. Each is set as its number, such as [U+13000]. */
  missing: string[];
}

/** Sets text in any script. The parts of a list run on from left to right, and none can reorder another. */
export type Typeset = (text: string | string[], style: Style) => Promise<Block>;

const [ASCENT, DESCENT] = [928, 236];
/** A tower of marks may overlap other lines, but cannot push them off the page. */
const MAX_REACH = 2_000;
const KEPT_BLOCKS = 200;
const words = new Intl.Segmenter("th", { granularity: "word" });
const WITHOUT_SPACES = /[\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;

export function typesetter(load: LoadFamily): Typeset {
  const find = typefaceFinder(load);

  async function set(given: string | string[], style: Style): Promise<Block> {
    const { font: base = "text", context = "", maxHeight = Infinity } = style;
    const isList = Array.isArray(given);
    const text = isList ? given.map((part) => `\u2068${clean(part)}\u2069`).join("") : clean(given);
    const room = (style.width * EM) / style.size;
    const block: Block = { lines: [], height: 0, missing: [] };
    let last: { paragraph: Paragraph; pieces: Piece[] } | undefined;
    for (const part of text.split("\n")) {
      const paragraph = await shapeParagraph(find, part, {
        base,
        context,
        direction: isList ? "ltr" : undefined,
      });
      block.missing.push(...paragraph.missing);
      const rows = wrap(paragraph, room);
      for (const pieces of rows) {
        const line = lineOf(pieces, style, paragraph.level === 1 && rows.length > 1);
        if (last && block.height + line.height > maxHeight) {
          const [dots] = (await shapeParagraph(find, "…", { base, context })).pieces as [Piece];
          const cut = [...last.pieces, { ...dots, level: last.paragraph.level }];
          while (cut.length > 1 && widthOf(cut) > room) cut.splice(-2, 1);
          block.lines.splice(-1, 1, lineOf(cut, style, last.paragraph.level === 1));
          return block;
        }
        block.lines.push(line);
        block.height += line.height;
        last = { paragraph, pieces };
      }
    }
    return block;
  }

  // Labels and instructions come again on each certificate. The map's first entry is the one longest unused.
  const kept = new Map<string, Block>();
  return async (text, style) => {
    const key = JSON.stringify([text, style]);
    const block = kept.get(key) ?? (await set(text, style));
    kept.delete(key);
    if (key.length < 1_000) kept.set(key, block);
    if (kept.size > KEPT_BLOCKS) kept.delete(kept.keys().next().value as string);
    return block;
  };
}

/** Overrides of the direction could make a text read as another. */
function clean(text: string): string {
  return text
    .toWellFormed()
    .replace(/[\u202a-\u202e\u2066-\u2069]/g, "")
    .replace(/\r\n?|[\u0085\u2028\u2029]/g, "\n")
    .replace(/(?!\n)\p{Cc}/gu, " ");
}

const widthOf = (pieces: Piece[]): number => pieces.reduce((sum, { advance }) => sum + advance, 0);
const isSpace = (piece?: Piece): boolean => piece !== undefined && piece.text.trim() === "";

/** Fills each line in turn. A word that is longer than a line is broken between clusters. */
function wrap({ text, pieces }: Paragraph, room: number): Piece[][] {
  if (widthOf(pieces) <= room) return [pieces];
  const breaks = breaksIn(text);
  const rows: Piece[][] = [];
  for (let first = 0; first < pieces.length;) {
    let [end, width, lastBreak] = [first, 0, first];
    for (; end < pieces.length; end++) {
      const piece = pieces[end] as Piece;
      if (breaks.has(piece.start)) lastBreak = end;
      if ((width += piece.advance) > room && end > first && !isSpace(piece)) break;
    }
    if (end < pieces.length && lastBreak > first) end = lastBreak;
    const row = pieces.slice(first, end);
    while (isSpace(row.at(-1))) row.pop();
    rows.push(row);
    first = end;
  }
  return rows;
}

function breaksIn(text: string): Set<number> {
  const breaks = new Set(Array.from(new LineBreaker(text), ({ position }) => position));
  // Only a dictionary knows where these scripts' words end.
  let at = 0;
  for (const word of WITHOUT_SPACES.test(text) ? segmentsOf(words, text) : []) {
    if (WITHOUT_SPACES.test(word) && WITHOUT_SPACES.test(text.charAt(at - 1))) breaks.add(at);
    at += word.length;
  }
  return breaks;
}

function lineOf(pieces: Piece[], { size, width, lineGap = 0 }: Style, flushRight: boolean): Line {
  const points = (length: number): number => (length * size) / EM;
  const reach = (least: number, lengths: number[]): number =>
    points(Math.min(Math.max(least, ...lengths), MAX_REACH));
  const ascent = reach(
    ASCENT,
    pieces.map(({ outline }) => outline.box[3]),
  );
  const descent = reach(
    DESCENT,
    pieces.map(({ outline }) => -outline.box[1]),
  );
  const indent = flushRight ? width - points(widthOf(pieces)) : 0;
  return { pieces: leftToRight(pieces), size, indent, ascent, height: ascent + descent + lineGap };
}

/** Rule L2 of the bidirectional algorithm: from the highest level down, each stretch at or above it is reversed. */
function leftToRight(pieces: Piece[]): Piece[] {
  const order = [...pieces];
  for (let level = Math.max(0, ...pieces.map((piece) => piece.level)); level > 0; level--) {
    for (let first = 0; first < order.length; first++) {
      let end = first;
      while ((order[end]?.level ?? 0) >= level) end++;
      if (end > first) order.splice(first, end - first, ...order.slice(first, end).reverse());
      first = end;
    }
  }
  return order;
}
