import { type Field, standardizeValue, type Value } from "./fields";

const MAX_REMEMBERED = 20_000;

/** `standardizeValue` for one table, whose dates repeat and are slow to read. A field must keep its date order. */
export function rememberingStandardizer(): typeof standardizeValue {
  const columns = new Map<Field, Map<unknown, Value | undefined>>();
  return (field, value, order) => {
    if (field.functions.length === 0) return standardizeValue(field, value, order);
    const known = columns.get(field) ?? new Map<unknown, Value | undefined>();
    const result = known.get(value) ?? standardizeValue(field, value, order);
    if (known.size < MAX_REMEMBERED) columns.set(field, known.set(value, result));
    return result;
  };
}
