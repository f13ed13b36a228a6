import { quote, SealstoneError } from "../errors";
import { AS_ISO, fromDayNumber } from "../tables/cell-date";
import type { Cell } from "../tables/cells";
import { faultInText } from "../tables/faults";
import { visibly } from "../text/composed";
import { type Field, isDate, type Value } from "./fields";
import type { Column } from "./import-columns";
import { remembering, standardizeRepeated } from "./remembering";

/** A value that is not certified as its cell shows it. */
export interface Change {
  from: string;
  why: string;
}

/** The value to certify for a cell. It throws where that cannot be known. */
export type CellReader = (cell: string | Cell) => { value?: Value; change?: Change };

export function cellReader(column: Column, dayZero: number): CellReader {
  const readText = remembering((text: string) => readCell({ text }, column, dayZero));
  return (cell) => (typeof cell === "string" ? readText(cell) : readCell(cell, column, dayZero));
}

function readCell(cell: Cell, { field, order }: Column, dayZero: number): ReturnType<CellReader> {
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

  const seen = visibly(cell.text);
  let why = cell.why ?? "";
  if (value !== seen) {
    const reason = value === seen.trim() ? "trimmed" : reasonOfField(field, text !== stored);
    why = why && why !== reason ? `${why}, ${reason}` : reason;
  }
  return { value, change: { from, why } };
}

function reasonOfField(field: Field, wasDayNumber: boolean): string {
  if (isDate(field)) return wasDayNumber ? "day number read as a date" : AS_ISO;
  return field.functions.length > 0 ? `changed by ${field.functions.join(", ")}` : "written as a hash";
}
