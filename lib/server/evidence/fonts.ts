import { readFileSync } from "node:fs";
import path from "node:path";
import { create, type Font } from "fontkit";
import { singleton } from "../platform/singleton";

// Asked for at run time, so that the bundler leaves the font files where they are.
function fontFile(name: string): string {
  const require = process.getBuiltinModule("module").createRequire(path.join(process.cwd(), "package.json"));
  return require.resolve(`dejavu-fonts-ttf/ttf/${name}.ttf`);
}

export const fonts = singleton("fonts", () => ({
  text: fontFile("DejaVuSans"),
  heading: fontFile("DejaVuSerif-Bold"),
  code: fontFile("DejaVuSansMono"),
}));

const textFont = singleton("text-font", () => create(readFileSync(fonts().text)) as Font);

// The font has letters for Arabic and Hebrew too, but the layout would put their words in the wrong order.
const LEFT_TO_RIGHT =
  /^[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{sc=Armenian}\p{sc=Georgian}\p{sc=Common}\p{sc=Inherited}]*$/u;

/** A user's text on one line, or null where the certificate would garble it. */
export function printable(text: string): string | null {
  const line = text
    .normalize()
    .replace(/\p{Cf}/gu, "")
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim();
  const hasGlyphs = [...line].every((character) =>
    textFont().hasGlyphForCodePoint(character.codePointAt(0) as number),
  );
  return hasGlyphs && LEFT_TO_RIGHT.test(line) ? line : null;
}
