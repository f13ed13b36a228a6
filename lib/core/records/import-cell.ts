import { quote, SealstoneError } from "../errors";
import { AS_ISO, fromDayNumber } from "../tables/cell-date";
import type { Cell } from "../tables/cells";
import { faultInText } from "../tables/faults";
import { isDate, type Value } from "./fields";
import type { Column } from "./import-columns";
import { standardizeRepeated } from "./remembering";

/** A value that is not certified as its cell shows it. */
export interface Change {
  from: string;
  why: string;
}

/** The value to certify for a cell. It throws where that cannot be known. */
export function readCell(
  given: string | Cell,
  { field, order }: Column,
  dayZero: number,
): { value?: Value; change?: Change } {
  const cell: Cell = typeof given === "string" ? { text: given } : given;
  const takesDate = isDate(field);
  const stored = takesDate ? (cell.dayNumber ?? cell.text) : cell.text;
  const text = takesDate ? fromDayNumber(stored, dayZero) : stored;
  // A day number has digits to spare.
  const fault = text === stored ? (cell.fault ?? (cell.exact ? undefined : faultInText(text))) : undefined;
  if (fault) throw new SealstoneError("InvalidInput", fault);

  let value: Value | undefined;
  try {
    value = standardizeRepeated(field, text === stored ? cell.text : text, order);
  } catch (cause) {
    if (!cell.partial || !takesDate) throw cause;
    const message = `It shows only ${quote(cell.shown ?? text)}, and this field needs a day. Give it a format that shows one.`;
    throw new SealstoneError("InvalidInput", message, { cause });
  }
  const from = cell.shown ?? (cell.text || stored);
  if (value === undefined || value === from || value === visibly(from)) return { value };

  const reasons = new Set(cell.why ? [cell.why] : []);
  if (value !== visibly(cell.text)) {
    if (value === visibly(cell.text).trim()) reasons.add("trimmed");
    else if (takesDate) reasons.add(text === stored ? AS_ISO : "day number read as a date");
    else
      reasons.add(
        field.functions.length > 0 ? `changed by ${field.functions.join(", ")}` : "written as a hash",
      );
  }
  return { value, change: { from, why: [...reasons].join(", ") } };
}

/** Line ends and the composition of accents make no difference to the eye. */
const visibly = (text: string): string => text.replace(/\r\n?/g, "\n").normalize();
