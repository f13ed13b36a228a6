import { type Cell, faulty } from "./cells";

/** Error values as Excel, LibreOffice and Google Sheets write them, in their languages. */
const ERROR_NAMES = [
  "N/A|NV|N/D|N/B|N\\.A\\.|N/V|SAKNAS|I/T|PUUTTUU|HIÁNYZIK|YOK|NENÍ_K_DISPOZICI|NEDOSTUPNÝ|Н/Д|Δ/Υ",
  "GETTING_DATA|ERROR|FMT",
].join("|");
/** Nearly all others are a word in capitals between "#" and "!" or "?". */
const ERROR = new RegExp(
  `^(?:#(?:${ERROR_NAMES})!?|#[¡¿]?[\\p{Lu}\\p{Lo}][\\p{Lu}\\p{Lo}_./ ]{1,24}0?[!?]|(?:Err|Fehler|Erreur|Errore|Erro|Fout|Ошибка) ?: ?[57]\\d\\d)$`,
  "u",
);
/** A spreadsheet shortens a number from 12 digits on. */
const SHORTENED = /^-?\d(?:[.,]\d+)?E\+0?(?:1[1-9]|[2-9]\d)$/i;

export const UNSAVED_FORMULA = faulty(
  "Its formula has no saved result. Open the file in a spreadsheet, recalculate it and save it.",
);

export const errorValue = (text: string): Cell =>
  faulty(`It holds the error ${text.slice(0, 40)}. Mend its formula.`, text);

export const shortened = (text: string): Cell =>
  faulty(
    `A spreadsheet has shortened a long number to ${text}. Store it as text, and enter the whole string again.`,
    text,
  );

export const looksShortened = (text: string): boolean => SHORTENED.test(text);

/** What a spreadsheet leaves behind in place of a value, in a file of any kind. */
export function faultInText(cell: string): string | undefined {
  const text = cell.trim();
  // Each of them has a "#", a colon or a "+".
  if (!/[#:+]/.test(text)) return undefined;
  if (/^#{3,}$/.test(text))
    return "It holds ##### in place of its value. Widen the column or mend the date, and save the table again.";
  if (ERROR.test(text)) return errorValue(text).fault;
  return looksShortened(text) ? shortened(text).fault : undefined;
}
