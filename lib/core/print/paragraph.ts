import bidiFactory from "bidi-js";
import { EAST_ASIAN_TEXT, eastAsianOrder, type Family, familiesFor } from "./families";
import type { Cluster, FindTypeface, Typeface } from "./typeface";

export interface Piece extends Cluster {
  /** Its level in the Unicode bidirectional algorithm. An odd one runs from right to left. */
  level: number;
}

export interface Paragraph {
  text: string;
  level: number;
  /** In reading order. */
  pieces: Piece[];
  /** The characters that no font has. */
  missing: string[];
}

const bidi = bidiFactory();
const graphemes = new Intl.Segmenter("en");
const PLAIN = /^[ -~]*$/;
const STAND_INS: Record<string, string> = {
  L: "a",
  R: "\u05d0",
  AL: "\u0627",
  EN: "0",
  AN: "\u0660",
  NSM: "\u0300",
};
/** They share a font, and each is shaped by its own rules. */
const SCRIPTS_IN_TEXT_FONT = [/\p{sc=Latin}/u, /\p{sc=Greek}/u, /\p{sc=Cyrillic}/u, /\p{sc=Nko}/u];

export const codeOf = (character: string): string =>
  [...character]
    .map((part) => `U+${part.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}`)
    .join(" ");

/** Finds a font for each character, and shapes the runs. `context` is other text of the same document. */
export async function shapeParagraph(
  find: FindTypeface,
  given: string,
  { base, context, direction }: { base: Family; context: string; direction?: "ltr" },
): Promise<Paragraph> {
  const { characters, missing } = await withTypefaces(find, given, base, context);
  const text = characters.map(({ text }) => text).join("");
  const { levels, paragraphs } = bidi.getEmbeddingLevels(inBasicPlane(text), direction);

  const runs: { start: number; text: string; typeface: Typeface; level: number; script?: RegExp }[] = [];
  let start = 0;
  for (const { text, typeface } of characters) {
    const [last, level] = [runs.at(-1), levels[start] ?? 0];
    const script = SCRIPTS_IN_TEXT_FONT.find((pattern) => pattern.test(text));
    if (
      last?.typeface === typeface &&
      last.level === level &&
      (!script || script === (last.script ??= script))
    )
      last.text += text;
    else runs.push({ start, text, typeface, level, script });
    start += text.length;
  }
  const pieces = runs.flatMap(({ start, text, typeface, level }) =>
    typeface
      .shape(text, level % 2 === 1)
      .map((cluster) => ({ ...cluster, start: start + cluster.start, level })),
  );
  return { text, level: paragraphs[0]?.level ?? 0, pieces, missing };
}

async function withTypefaces(
  find: FindTypeface,
  text: string,
  base: Family,
  context: string,
): Promise<{ characters: { text: string; typeface: Typeface }[]; missing: string[] }> {
  const plain = (await find(base, "a")) as Typeface;
  if (PLAIN.test(text)) return { characters: [{ text, typeface: plain }], missing: [] };

  const all = charactersOf(text);
  const eastAsian = await coveringFirst(find, eastAsianOrder(text, context), all);
  const [characters, missing] = [[] as { text: string; typeface: Typeface }[], [] as string[]];
  let before: Family | undefined;
  async function place(character: string): Promise<boolean> {
    for (const family of familiesFor(character, base, eastAsian, before)) {
      const typeface = await find(family, character);
      if (!typeface) continue;
      before = family;
      characters.push({ text: character, typeface });
      return true;
    }
    return false;
  }
  for (const character of all) {
    if (await place(character)) continue;
    // A letter stays readable even if no font has it together with its mark.
    for (const part of character) {
      if (await place(part)) continue;
      missing.push(part);
      for (const text of `\u2066[${codeOf(part)}]\u2069`) characters.push({ text, typeface: plain });
    }
  }
  return { characters, missing };
}

/** One name is set in one style, so a family that has all of it goes first. */
async function coveringFirst(find: FindTypeface, order: Family[], characters: string[]): Promise<Family[]> {
  const han = [...new Set(characters)].filter((it) => EAST_ASIAN_TEXT.test(it) && /\p{sc=Han}/u.test(it));
  for (const family of han.length > 0 ? order : []) {
    const found = await Promise.all(han.map((character) => find(family, character)));
    if (found.every(Boolean)) return [family, ...order.filter((other) => other !== family)];
  }
  return order;
}

/** In short parts, because Node 20's segmenter takes quadratic time. */
export function segmentsOf(segmenter: Intl.Segmenter, text: string): string[] {
  const parts = text.match(/.{1,500}(?:$|\s(?!\p{M}))|.{1,500}\p{M}{0,30}/gsu) ?? [];
  return parts.flatMap((part) => Array.from(segmenter.segment(part), ({ segment }) => segment));
}

const charactersOf = (text: string): string[] => segmentsOf(graphemes, text);

/** bidi-js reads a text by UTF-16 units, so a character of two units gives way to two of its direction. */
function inBasicPlane(text: string): string {
  return text.replace(/[\u{10000}-\u{10ffff}]/gu, (it) =>
    (STAND_INS[bidi.getBidiCharTypeName(it)] ?? "!").repeat(2),
  );
}
