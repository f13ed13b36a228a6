import * as harfbuzz from "harfbuzzjs";
import { woff2Decode } from "woff-lib/woff2/decode";
import type { Family, LoadFamily } from "./families";
import { EM, type Outline, outlineOf, type Placed } from "./outline";

/** Glyphs that belong together, such as a letter with its marks or a conjunct. Lengths are in thousandths of an em. */
export interface Cluster {
  /** Where its text starts in the text that was shaped. */
  start: number;
  text: string;
  advance: number;
  outline: Outline;
}

/** Joiners, direction marks and variation selectors steer the shaping, and need no glyph. */
const UNSEEN = /\p{Default_Ignorable_Code_Point}/gu;
const KEPT_OUTLINES = 2_000;
const buffer = new harfbuzz.Buffer();

/** One font file. */
export class Typeface {
  private readonly font: harfbuzz.Font;
  private readonly outlines = new Map<string, Outline>();

  constructor(bytes: Uint8Array) {
    this.font = new harfbuzz.Font(new harfbuzz.Face(new harfbuzz.Blob(bytes)));
    this.font.setScale(EM, EM);
    // Some variable fonts are thin unless told otherwise.
    this.font.setVariations([new harfbuzz.Variation("wght", 400)]);
  }

  /** HarfBuzz composes or decomposes a character if the font has only the other form. */
  has(character: string): boolean {
    const seen = character.replace(UNSEEN, "");
    return [seen, seen.normalize("NFC"), seen.normalize("NFD")].some((form) =>
      [...form].every((part) => this.font.nominalGlyph(part.codePointAt(0) as number)),
    );
  }

  /** The clusters of a text in one script and direction, in reading order. */
  shape(text: string, rightToLeft: boolean): Cluster[] {
    buffer.reset();
    buffer.addText(text);
    // A run of nothing else stays, with no width, because its level keeps its neighbours apart.
    if (text.replace(UNSEEN, "")) buffer.setFlags(harfbuzz.BufferFlag.REMOVE_DEFAULT_IGNORABLES);
    buffer.setDirection(rightToLeft ? harfbuzz.Direction.RTL : harfbuzz.Direction.LTR);
    buffer.guessSegmentProperties();
    harfbuzz.shape(this.font, buffer);

    const positions = buffer.getGlyphPositions();
    const groups: { start: number; advance: number; glyphs: Placed[] }[] = [];
    buffer.getGlyphInfos().forEach(({ codepoint: id, cluster: start }, at) => {
      if (groups.at(-1)?.start !== start) groups.push({ start, advance: 0, glyphs: [] });
      const group = groups.at(-1) as (typeof groups)[number];
      const { xAdvance, xOffset, yOffset } = positions[at] as harfbuzz.GlyphPosition;
      group.glyphs.push({ id, x: group.advance + xOffset, y: yOffset });
      group.advance += xAdvance;
    });
    if (rightToLeft) groups.reverse();
    return groups.map(({ start, advance, glyphs }, at) => ({
      start,
      advance,
      text: text.slice(start, groups[at + 1]?.start),
      outline: this.outline(glyphs),
    }));
  }

  private outline(glyphs: Placed[]): Outline {
    const key = glyphs.map(({ id, x, y }) => `${id} ${x} ${y}`).join();
    if (this.outlines.size >= KEPT_OUTLINES) this.outlines.clear();
    if (!this.outlines.has(key)) this.outlines.set(key, outlineOf(this.font, glyphs));
    return this.outlines.get(key) as Outline;
  }
}

/** The font of a family that has a character, if one does. */
export type FindTypeface = (family: Family, character: string) => Promise<Typeface | undefined>;

interface FontFile {
  mayHave: (codePoint: number) => boolean;
  open: () => Promise<Typeface>;
}

/** Loads each family, and unpacks each of its files, when it is first needed. */
export function typefaceFinder(load: LoadFamily): FindTypeface {
  const families = new Map<Family, Promise<FontFile[]>>();
  function filesOf(family: Family): Promise<FontFile[]> {
    const known = families.get(family);
    if (known) return known;
    const loading = load(family).then(({ files }) => files.map(({ ranges, data }) => fontFile(data, ranges)));
    families.set(family, loading);
    loading.catch(() => families.delete(family));
    return loading;
  }
  return async (family, character) => {
    for (const file of await filesOf(family)) {
      const typeface = file.mayHave(character.codePointAt(0) as number) ? await file.open() : undefined;
      if (typeface?.has(character)) return typeface;
    }
    return undefined;
  };
}

function fontFile(base64: string, ranges = "U+0-10FFFF"): FontFile {
  const spans = ranges.split(",").map((range) => {
    const [first = 0, last = first] = range.match(/[0-9a-f]+/gi)?.map((hex) => parseInt(hex, 16)) ?? [];
    return { first, last };
  });
  let opened: Promise<Typeface> | undefined;
  async function open(): Promise<Typeface> {
    const binary = atob(base64);
    const bytes = new Uint8Array(binary.length).map((_, at) => binary.charCodeAt(at));
    return new Typeface(binary.startsWith("wOF2") ? await woff2Decode(bytes) : bytes);
  }
  return {
    mayHave: (codePoint) => spans.some(({ first, last }) => first <= codePoint && codePoint <= last),
    open: () => (opened ??= open()),
  };
}
