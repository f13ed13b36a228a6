import type { DateOrder } from "./dates";
import { type Field, standardizeValue, type Value } from "./fields";

const MAX_REMEMBERED = 20_000;
/** Each import has fields of its own, so what is remembered goes with them. */
const columns = new WeakMap<Field, { order?: DateOrder; known: Map<unknown, Value | undefined> }>();

/** `standardizeValue` for a table's cells, whose dates repeat and are slow to read. */
export const standardizeRepeated: typeof standardizeValue = (field, value, order) => {
  if (field.functions.length === 0) return standardizeValue(field, value, order);
  let column = columns.get(field);
  if (!column || column.order !== order) columns.set(field, (column = { order, known: new Map() }));
  const result = column.known.get(value) ?? standardizeValue(field, value, order);
  if (column.known.size < MAX_REMEMBERED) column.known.set(value, result);
  return result;
};
