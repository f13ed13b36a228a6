import { z } from "zod";

/** Each Noto family for one script, by that script's name in Unicode. */
const SCRIPTS = {
  arabic: "Arabic",
  armenian: "Armenian",
  bengali: "Bengali",
  devanagari: "Devanagari",
  ethiopic: "Ethiopic",
  georgian: "Georgian",
  gujarati: "Gujarati",
  gurmukhi: "Gurmukhi",
  hebrew: "Hebrew",
  kannada: "Kannada",
  khmer: "Khmer",
  lao: "Lao",
  malayalam: "Malayalam",
  myanmar: "Myanmar",
  oriya: "Oriya",
  sinhala: "Sinhala",
  tamil: "Tamil",
  telugu: "Telugu",
  thaana: "Thaana",
  thai: "Thai",
  tibetan: "Tibetan",
} as const;

const EAST_ASIAN = ["sc", "tc", "jp", "kr"] as const;
const scriptFamilies = Object.keys(SCRIPTS) as (keyof typeof SCRIPTS)[];

export const familySchema = z.enum(["text", "heading", "emoji", ...scriptFamilies, ...EAST_ASIAN]);
export type Family = z.infer<typeof familySchema>;

export const fontFilesSchema = z.object({
  files: z.array(
    z.object({
      ranges: z.string().optional().describe("The characters that it may have, as in CSS's unicode-range."),
      data: z.string().describe("A TrueType or WOFF2 file, in Base64."),
    }),
  ),
});

/** Gives all of a family at once, so that asking for it tells the script and none of the characters. */
export type LoadFamily = (family: Family) => Promise<z.infer<typeof fontFilesSchema>>;

const patterns = scriptFamilies.map((family) => ({
  family,
  own: new RegExp(`\\p{sc=${SCRIPTS[family]}}`, "u"),
  shared: new RegExp(`\\p{scx=${SCRIPTS[family]}}`, "u"),
}));

const EMOJI = /\p{Emoji_Presentation}|\p{Extended_Pictographic}[\ufe0f\u200d\p{Emoji_Modifier}]|\u20e3/u;
const KANA = /[\p{sc=Hiragana}\p{sc=Katakana}々]/u;
const HANGUL = /\p{sc=Hangul}/u;
/** With the punctuation and symbols that only these fonts have. */
export const EAST_ASIAN_TEXT =
  /[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{scx=Hangul}\p{scx=Bopomofo}\u2460-\u24ff\u3000-\u33ff\ufe30-\ufe4f\uff00-\uffef]/u;

/** Chinese, Japanese and Korean draw the same characters differently, and only kana or hangul tell which is meant. */
export function eastAsianOrder(...contexts: string[]): Family[] {
  const hinted = contexts.flatMap((text): Family[] =>
    KANA.test(text) ? ["jp"] : HANGUL.test(text) ? ["kr"] : [],
  );
  return [...new Set([...hinted, ...EAST_ASIAN])];
}

/** The families to try for a character, best first. `before` is that of the character before it. */
export function familiesFor(character: string, base: Family, eastAsian: Family[], before?: Family): Family[] {
  if (EMOJI.test(character)) return ["emoji", "text"];
  const own = patterns.find(({ own }) => own.test(character));
  if (own) return [own.family, "text"];
  const sharing = patterns.filter(({ shared }) => shared.test(character)).map(({ family }) => family);
  const asian = EAST_ASIAN_TEXT.test(character) ? eastAsian : [];
  return [
    ...[...sharing, ...asian].filter((family) => family === before),
    base,
    "text",
    ...(/\p{Extended_Pictographic}/u.test(character) ? (["emoji"] as const) : []),
    ...sharing,
    ...asian,
  ];
}
