import { readFileSync } from "node:fs";
import path from "node:path";
import { create, type Font } from "fontkit";
import { singleton } from "../platform/singleton";

// Asked for at run time, so that the bundler leaves the font files where they are.
function fontFile(name: string): string {
  const require = process.getBuiltinModule("module").createRequire(path.join(process.cwd(), "package.json"));
  return require.resolve(name);
}

export const fonts = singleton("fonts", () => ({
  text: fontFile("dejavu-fonts-ttf/ttf/DejaVuSans.ttf"),
  heading: fontFile("dejavu-fonts-ttf/ttf/DejaVuSerif-Bold.ttf"),
  code: fontFile("dejavu-fonts-ttf/ttf/DejaVuSansMono.ttf"),
  emoji: fontFile("@fontsource/noto-emoji/files/noto-emoji-emoji-400-normal.woff"),
}));

const textFont = singleton("text-font", () => create(readFileSync(fonts().text)) as Font);
const emojiFont = singleton("emoji-font", () => create(readFileSync(fonts().emoji)) as Font);

// The font has letters for Arabic and Hebrew too, but the layout would put their words in the wrong order.
const LEFT_TO_RIGHT =
  /^[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{sc=Armenian}\p{sc=Georgian}\p{sc=Common}\p{sc=Inherited}]*$/u;

const EMOJI = /\p{Emoji_Presentation}|\p{Extended_Pictographic}[\ufe0f\u200d\p{Emoji_Modifier}]|\u20e3/u;
/** They join an emoji's parts, or choose its look, and need no glyph. */
const UNSEEN = /[\p{Cf}\ufe0e\ufe0f]/gu;

export const charactersOf = (text: string): string[] =>
  Array.from(new Intl.Segmenter().segment(text), ({ segment }) => segment);

function isIn(font: Font, text: string): boolean {
  return [...text.replace(UNSEEN, "")].every((part) =>
    font.hasGlyphForCodePoint(part.codePointAt(0) as number),
  );
}

function isEmoji(character: string): boolean {
  return (
    EMOJI.test(character) || (/\p{Extended_Pictographic}/u.test(character) && !isIn(textFont(), character))
  );
}

/** A user's text on one line, or null where the certificate would garble it. */
export function printable(text: string): string | null {
  const line = charactersOf(text.normalize())
    .map((character) => {
      if (!isEmoji(character)) return character.replace(UNSEEN, "");
      return isIn(emojiFont(), character) ? character : "\uFFFD";
    })
    .join("")
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim();
  const letters = runsOf(line)
    .flatMap(({ text, emoji }) => (emoji ? [] : text))
    .join("");
  return isIn(textFont(), letters) && LEFT_TO_RIGHT.test(letters) ? line : null;
}

/** A PDF has no fallback font, so a text is set in pieces. */
export function runsOf(text: string): { text: string; emoji: boolean }[] {
  const runs: { text: string; emoji: boolean }[] = [];
  for (const character of charactersOf(text)) {
    const [last, emoji] = [runs.at(-1), isEmoji(character)];
    if (last?.emoji === emoji) last.text += character;
    else runs.push({ text: character, emoji });
  }
  return runs;
}
