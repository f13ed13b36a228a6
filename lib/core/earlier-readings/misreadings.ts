import { quote } from "../errors";
import { fieldsOf, type Value, type Values } from "../records/fields";
import type { ImportPlan } from "../records/import-plan";
import type { FoundRecord } from "../records/requests";
import type { RecordSchema } from "../records/schema";
import type { EarlierRow } from "./earlier-rows";

export type PlannedRow = ImportPlan["rows"][number];

/** A row that an earlier release read in another way. */
export interface Difference {
  earlier: EarlierRow;
  /** Undefined for a row that is no longer imported. */
  present?: PlannedRow;
}

/** One of which that release made a record. */
export interface Misreading extends Difference {
  record: FoundRecord;
  /** Whether the present row has a record of its own already. */
  hasSuccessor: boolean;
}

export type EarlierChoice = "replace" | "keep";

/** Each distinct earlier row that is not among today's, with the row that it has become. */
export function differences(schema: RecordSchema, earlier: EarlierRow[], rows: PlannedRow[]): Difference[] {
  const fields = fieldsOf(schema);
  const keyBy = (some: typeof fields) => (inputs: Values) =>
    JSON.stringify(some.map(({ name }) => inputs[name]));
  const searchable = fields.filter(({ flag }) => flag === "searchable");
  const [wholeKey, searchKey] = [keyBy(fields), keyBy(searchable)];

  const byLine = new Map(rows.map((row) => [row.line, row]));
  const moved = earlier.filter(({ line, inputs }) => {
    const present = byLine.get(line)?.inputs;
    return fields.some(({ name }) => inputs[name] !== present?.[name]);
  });
  if (moved.length === 0) return [];
  const seen = new Set(rows.map(({ inputs }) => wholeKey(inputs)));
  const differing = moved.filter(({ inputs }) => seen.size < seen.add(wholeKey(inputs)).size);

  // A hidden sheet's row has become the one row, if there is just one, that is found by the same values.
  const bySearch = new Map<string, PlannedRow | undefined>();
  for (const row of searchable.length > 0 ? rows : []) {
    const key = searchKey(row.inputs);
    bySearch.set(key, bySearch.has(key) ? undefined : row);
  }
  return differing
    .map((row) => ({
      earlier: row,
      present: row.ofHiddenSheet ? bySearch.get(searchKey(row.inputs)) : byLine.get(row.line),
    }))
    .sort((a, b) => (a.present ?? a.earlier).line - (b.present ?? b.earlier).line);
}

export function standing(misreadings: Misreading[]): Misreading[] {
  return misreadings.filter(({ record }) => !record.revoked);
}

/**
 * The rows to import, where one that keeps its earlier record has its earlier values. A row whose record was
 * revoked keeps it whatever the choice: a new reading must not bring back a diploma that was taken away.
 */
export function rowsToImport(
  rows: PlannedRow[],
  misreadings: Misreading[],
  choice?: EarlierChoice,
): PlannedRow[] {
  // By their values, because equal rows are one record.
  const kept = new Map<string, Values>();
  for (const { present, earlier, record, hasSuccessor } of misreadings)
    if (present && record.revoked && !hasSuccessor) kept.set(JSON.stringify(present.inputs), earlier.inputs);
  for (const { present, earlier, hasSuccessor } of standing(misreadings)) {
    if (!present || hasSuccessor) continue;
    if (choice === "keep") kept.set(JSON.stringify(present.inputs), earlier.inputs);
    else kept.delete(JSON.stringify(present.inputs));
  }
  if (kept.size === 0) return rows;
  return rows.map((row) => {
    const inputs = kept.get(JSON.stringify(row.inputs));
    return inputs ? { line: row.line, inputs } : row;
  });
}

export function describeMisreading({ earlier, present, record }: Misreading): string {
  const shown = (value?: Value): string => (value === undefined ? "empty" : quote(`${value}`));
  const which = record.revoked ? `${record.id} was revoked, and the row stays so` : record.id;
  if (!present) {
    const values = Object.values(earlier.inputs).map(shown).join(", ");
    const place = `Line ${earlier.line}${earlier.ofHiddenSheet ? " of a hidden sheet" : ""}`;
    return `${place}: ${values} was imported, and is left out now (${which})`;
  }
  const changes = Object.keys({ ...earlier.inputs, ...present.inputs })
    .filter((name) => earlier.inputs[name] !== present.inputs[name])
    .map((name) => `${name} was ${shown(earlier.inputs[name])}, and is ${shown(present.inputs[name])} now`);
  return `Line ${present.line}: ${changes.join("; ")} (${which})`;
}
