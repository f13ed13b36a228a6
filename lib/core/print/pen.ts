import { type Box, EM, type Outline } from "./outline";
import type { Piece } from "./paragraph";
import type { Block, Line } from "./typeset";

interface Glyph {
  outline: Outline;
  text: string;
}

interface Subset {
  name: string;
  reference: PDFKit.PDFKitReference;
  glyphs: Glyph[];
}

/** A code is one byte, and 0 stays unused. */
const GLYPHS_IN_A_FONT = 255;
const MAPPINGS_IN_A_SECTION = 100;
/** In UTF-16 units, of the 512 bytes that a mapping may have. */
const MAX_MAPPED = 256;

const ISOLATES = /[\u2066-\u2069]/g;

const hex = (value: number, digits: number): string => value.toString(16).padStart(digits, "0");

/**
 * Draws typeset text into a PDF. It embeds Type 3 fonts that hold just the clusters that were drawn, each as one
 * glyph that maps back to its text. So a conjunct, or a vowel that is drawn before its consonant, is copied as typed.
 */
export class Pen {
  private readonly subsets: Subset[] = [];
  private readonly codes = new Map<Outline, Map<string, { subset: Subset; code: number }>>();

  constructor(private readonly pdf: PDFKit.PDFDocument) {}

  /** Returns where the block ends. */
  block({ lines }: Block, left: number, top: number, color: string): number {
    return lines.reduce((y, line) => this.line(line, left, y, color), top);
  }

  line({ pieces, size, indent, ascent, height }: Line, left: number, top: number, color: string): number {
    // PDFKit turns the page upside down, so that lengths count from its top.
    let steps = `BT 1 0 0 -1 ${(left + indent).toFixed(2)} ${(top + ascent).toFixed(2)} Tm `;
    let current: Subset | undefined;
    for (const piece of pieces) {
      if (!piece.text.replace(ISOLATES, "")) continue;
      const { subset, code } = this.codeOf(piece);
      if (subset !== current) steps += `${current ? ">] TJ " : ""}/${subset.name} ${size} Tf [<`;
      current = subset;
      this.pdf.page.fonts[subset.name] = subset.reference;
      const kerning = piece.outline.width - piece.advance;
      steps += hex(code, 2) + (kerning === 0 ? "" : `> ${kerning} <`);
    }
    if (current) this.pdf.fillColor(color).addContent(`${steps}>] TJ ET`);
    return top + height;
  }

  /** Call it once, before the PDF ends. */
  embedFonts(): void {
    for (const { reference, glyphs } of this.subsets) {
      const names = glyphs.map((_, at) => `g${hex(at + 1, 2)}`);
      const edges = (side: keyof Box & number): number[] =>
        glyphs.map(({ outline }) => outline.box[side] ?? 0);
      const drawings = glyphs.map(({ outline }) => this.stream(outline.drawing, { Filter: "FlateDecode" }));
      Object.assign(reference.data, {
        Type: "Font",
        Subtype: "Type3",
        FontBBox: [
          Math.min(...edges(0)),
          Math.min(...edges(1)),
          Math.max(...edges(2)),
          Math.max(...edges(3)),
        ],
        FontMatrix: [1 / EM, 0, 0, 1 / EM, 0, 0],
        CharProcs: Object.fromEntries(names.map((name, at) => [name, drawings[at]])),
        Encoding: { Type: "Encoding", Differences: [1, ...names] },
        FirstChar: 1,
        LastChar: glyphs.length,
        Widths: glyphs.map(({ outline }) => outline.width),
        Resources: {},
        ToUnicode: this.stream(unicodeMap(glyphs), {}),
      });
      reference.end(undefined);
    }
  }

  private stream(content: Uint8Array | string, dictionary: object): PDFKit.PDFKitReference {
    const reference = this.pdf.ref(dictionary);
    reference.end(content);
    return reference;
  }

  private codeOf({ outline, level, text: typed }: Piece): { subset: Subset; code: number } {
    const letters = typed.replace(ISOLATES, "");
    // A reader turns right-to-left text around character by character, also inside a glyph.
    const text = level % 2 === 1 ? [...letters].reverse().join("") : letters;
    const byText = this.codes.get(outline) ?? new Map();
    if (!byText.has(text)) {
      if ((this.subsets.at(-1)?.glyphs.length ?? GLYPHS_IN_A_FONT) === GLYPHS_IN_A_FONT)
        this.subsets.push({ name: `T${this.subsets.length}`, reference: this.pdf.ref({}), glyphs: [] });
      const subset = this.subsets.at(-1) as Subset;
      this.codes.set(outline, byText.set(text, { subset, code: subset.glyphs.push({ outline, text }) }));
    }
    return byText.get(text);
  }
}

function unicodeMap(glyphs: Glyph[]): string {
  const mappings = glyphs.map(({ text }, at) => {
    const units = text.slice(0, MAX_MAPPED).split("");
    return `<${hex(at + 1, 2)}> <${units.map((unit) => hex(unit.charCodeAt(0), 4)).join("")}>`;
  });
  const sections = [];
  while (mappings.length > 0) {
    const section = mappings.splice(0, MAPPINGS_IN_A_SECTION);
    sections.push(`${section.length} beginbfchar`, ...section, "endbfchar");
  }
  return [
    "/CIDInit /ProcSet findresource begin 12 dict begin begincmap",
    "/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def",
    "/CMapName /Adobe-Identity-UCS def /CMapType 2 def",
    "1 begincodespacerange <00> <ff> endcodespacerange",
    ...sections,
    "endcmap CMapName currentdict /CMap defineresource pop end end",
  ].join("\n");
}
