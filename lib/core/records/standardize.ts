import { quote, SealstoneError } from "../errors";
import { composed } from "../text/composed";
import { type DateOrder, parseCalendarDate, parseDateTime } from "./dates";

/** Latin letters that Unicode does not take apart into a letter and a mark. */
const PLAIN_LETTERS: Record<string, string> = {
  ...{
    ß: "ss",
    ẞ: "SS",
    æ: "ae",
    Æ: "AE",
    œ: "oe",
    Œ: "OE",
    þ: "th",
    Þ: "TH",
    ø: "o",
    Ø: "O",
    ł: "l",
    Ł: "L",
  },
  ...{ đ: "d", Đ: "D", ð: "d", Ð: "D", ħ: "h", Ħ: "H", ŧ: "t", Ŧ: "T", ŀ: "l", Ŀ: "L", ı: "i" },
};

const singleSpaced = (text: string): string => text.trim().replace(/\s{2,}|[^\S ]/g, " ");

/** A word's first letter, unless a digit comes before it. */
const INITIAL = /\p{L}(?<=(?:^| )[^\p{L}\p{N} ]*.)/gu;

/** A letter whose capital is two letters, as ß is, has no one initial capital. */
function capitalOf(letter: string): string {
  const capital = letter.toUpperCase();
  return capital.toLowerCase() === letter ? capital : letter;
}

/** Records are found by what these return, so none may ever change its result. */
export const standardizers = {
  personName: singleSpaced,
  calendarDate: parseCalendarDate,
  hexadecimal(text: string): string {
    const digits = text.trim().toLowerCase().replace(/^0x/, "");
    if (/^[0-9a-f]+$/.test(digits)) return `0x${digits}`;
    throw new SealstoneError(
      "InvalidInput",
      `${quote(text)} is not hexadecimal: only 0-9 and a-f may follow 0x.`,
    );
  },
  formatDateTime: parseDateTime,
  replaceDiacritics: (text: string): string =>
    text
      .normalize("NFD")
      .replace(/(\p{Script=Latin})\p{M}*/gu, (_, letter: string) => PLAIN_LETTERS[letter] ?? letter)
      .normalize(),
  capitalize: (text: string): string =>
    composed(composed(singleSpaced(text).toLowerCase()).replace(INITIAL, capitalOf)),
  digitalDocumentCategory: (text: string): string =>
    text.toLowerCase().normalize().split(/[>/]/).map(singleSpaced).filter(Boolean).join("/"),
} satisfies Record<string, (text: string, order?: DateOrder) => string>;

export type StandardizerName = keyof typeof standardizers;

/** `replaceDiacritics.capitalize` as a list. */
export function parseChain(chain: string): StandardizerName[] {
  const names = chain
    .split(".")
    .map((name) => name.trim())
    .filter(Boolean);
  const unknown = names.find((name) => !Object.hasOwn(standardizers, name));
  if (unknown === undefined) return names as StandardizerName[];
  throw new SealstoneError(
    "InvalidInput",
    `${quote(unknown)} is not a standardization function. Choose from: ${Object.keys(standardizers).join(", ")}.`,
  );
}
