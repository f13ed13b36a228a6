import { strToU8, zlibSync } from "fflate";
import type { Font } from "harfbuzzjs";

export const EM = 1000;

export interface Placed {
  id: number;
  x: number;
  y: number;
}

export type Box = [left: number, bottom: number, right: number, top: number];

export interface Outline {
  /** Its advance before kerning. */
  width: number;
  box: Box;
  /** The glyph description of a PDF's Type 3 font, deflated. */
  drawing: Uint8Array;
}

export function outlineOf(font: Font, glyphs: Placed[]): Outline {
  const box: Box = [0, 0, 0, 0];
  const steps: string[] = [];
  function point(x: number, y: number): string {
    [box[0], box[1]] = [Math.min(box[0], Math.floor(x)), Math.min(box[1], Math.floor(y))];
    [box[2], box[3]] = [Math.max(box[2], Math.ceil(x)), Math.max(box[3], Math.ceil(y))];
    return `${Math.round(x)} ${Math.round(y)}`;
  }
  for (const glyph of glyphs) {
    let [penX, penY] = [0, 0];
    const commands = font.glyphToJson(glyph.id);
    for (const { type, values } of commands) {
      const moved = values.map((value, at) => value + (at % 2 ? glyph.y : glyph.x));
      const [a = 0, b = 0, c = 0, d = 0, e = 0, f = 0] = moved;
      // A PDF has only cubic curves, whose handles lie two thirds of the way to a quadratic one's.
      const handle = (x: number, y: number): string => point((x + 2 * a) / 3, (y + 2 * b) / 3);
      if (type === "M") steps.push(`${point(a, b)} m`);
      else if (type === "L") steps.push(`${point(a, b)} l`);
      else if (type === "Q") steps.push(`${handle(penX, penY)} ${handle(c, d)} ${point(c, d)} c`);
      else if (type === "C") steps.push(`${point(a, b)} ${point(c, d)} ${point(e, f)} c`);
      [penX = 0, penY = 0] = moved.slice(-2);
    }
    // Each is filled alone, since overlapping glyphs may wind in opposite ways.
    if (commands.length > 0) steps.push("f");
  }
  const width = glyphs.reduce((sum, { id }) => sum + font.glyphHAdvance(id), 0);
  return { width, box, drawing: zlibSync(strToU8([`${width} 0 ${box.join(" ")} d1`, ...steps].join("\n"))) };
}
