import type { DateOrder } from "./dates";
import { type Field, standardizeValue, type Value } from "./fields";

const MAX_REMEMBERED = 20_000;
/** A column whose first values all differ holds names or numbers, and remembering it would only cost. */
const TRIAL = 500;

/** `read` for one column's cells, which often repeat and can be slow to read. */
export function remembering<Given, Result>(read: (given: Given) => Result): (given: Given) => Result {
  const known = new Map<Given, Result>();
  let repeats = false;
  return (given) => {
    if (!repeats && known.size >= TRIAL) return read(given);
    const found = known.get(given);
    if (found !== undefined) return ((repeats = true), found);
    const result = read(given);
    if (known.size < MAX_REMEMBERED) known.set(given, result);
    return result;
  };
}

type Standardize = (value: Value | null | undefined) => Value | undefined;

/** Each import has fields of its own, so what is remembered goes with them. */
const columns = new WeakMap<Field, { order?: DateOrder; standardize: Standardize }>();

/** `standardizeValue` for a table's cells. */
export const standardizeRepeated: typeof standardizeValue = (field, value, order) => {
  let column = columns.get(field);
  if (!column || column.order !== order) {
    const standardize: Standardize = remembering((given) => standardizeValue(field, given, order));
    columns.set(field, (column = { order, standardize }));
  }
  return column.standardize(value);
};
