import { messageOf, quote, SealstoneError } from "../errors";
import { visibly } from "../text/composed";
import { parseHash } from "../values/hash";
import type { DateOrder } from "./dates";
import { DIGITAL_DOCUMENT_ID } from "./document";
import { endOfDay } from "./end-of-day";
import type { RecordSchema } from "./schema";
import { parseChain, type StandardizerName, standardizers } from "./standardize";

export type Value = string | number | boolean;
export type Values = Record<string, Value>;

const MAX_VALUE_LENGTH = 10_000;

/** All that a schema says of one field. */
export interface Field {
  name: string;
  description: string;
  mandatory: boolean;
  flag: "searchable" | "public" | "private";
  functions: StandardizerName[];
  isFileHash: boolean;
  timeZone?: string;
}

export function fieldsOf(schema: RecordSchema): Field[] {
  return schema.inputs.flatMap((name) => {
    const [input, metadatum] = [
      schema.input_definitions[name ?? ""],
      schema.metadatum_definitions[name ?? ""],
    ];
    if (name === null || !input || !metadatum) return [];
    return {
      name,
      description: input.description || metadatum.description,
      mandatory: metadatum.mandatory,
      flag: metadatum.publication_flag,
      functions: parseChain(input.standardization_function),
      timeZone: input.time_zone,
      isFileHash: schema.id === DIGITAL_DOCUMENT_ID && name === "sha256",
    };
  });
}

export const isDate = (field: Field): boolean =>
  field.functions.includes("formatDateTime") || field.functions.includes("calendarDate");

/** Undefined for a value that is left empty. Without a function, a number or a boolean stays one. */
export function standardizeValue(
  field: Field,
  value: Value | null | undefined,
  order?: DateOrder,
): Value | undefined {
  if (value === null || value === undefined) return undefined;
  if (typeof value !== "string" && field.functions.length === 0) return value;
  let text = visibly(String(value).trim());
  if (text.length > MAX_VALUE_LENGTH)
    throw new SealstoneError("InvalidInput", `It has more than ${MAX_VALUE_LENGTH} characters.`);
  if (field.isFileHash) text = text.replace(/^\s*sha-?256:\s*/i, "");
  for (const name of field.functions) text &&= standardizers[name](text, order);
  return (field.isFileHash && text ? parseHash(text) : text) || undefined;
}

export const EMPTY_MANDATORY = "It is mandatory, and empty.";

/** The values in the schema's spelling. It throws with every problem at once. */
export function standardizeInputs(
  fields: Field[],
  inputs: Record<string, Value | null | undefined>,
  { whole, order }: { whole: boolean; order?: DateOrder },
  standardize = standardizeValue,
): Values {
  const values: Values = {};
  const problems: string[] = [];
  for (const field of fields) {
    try {
      const value = standardize(
        field,
        Object.hasOwn(inputs, field.name) ? inputs[field.name] : undefined,
        order,
      );
      if (value !== undefined) values[field.name] = value;
      else if (whole && field.mandatory) problems.push(`${field.name}: ${EMPTY_MANDATORY}`);
    } catch (error) {
      problems.push(`${field.name}: ${messageOf(error)}`);
    }
  }
  for (const name of Object.keys(inputs))
    if (!fields.some((field) => field.name === name))
      problems.push(`The schema has no field ${quote(name)}.`);
  if (whole && problems.length === 0 && Object.keys(values).length === 0)
    problems.push("Give at least one field a value.");
  if (problems.length > 0) throw new SealstoneError("InvalidInput", problems.slice(0, 20).join("\n"));
  return values;
}

/** Only a public date can end a record: every disclosure must show it. */
export function expiryOf(fields: Field[], values: Values): string | null {
  const field = fields.find(({ name }) => name === "expires");
  const date = values.expires as string | undefined;
  if (field?.flag !== "public" || date === undefined) return null;
  const last = field.functions.at(-1);
  if (last === "calendarDate") return endOfDay(date, field.timeZone);
  return last === "formatDateTime" ? date : null;
}

/** What a value is found by. For a name that is the same in any letter case, so it may never change. */
export function lookupValue(field: Field, value: Value): Value {
  if (!field.functions.includes("personName")) return value;
  return (
    `${value}`
      .toLowerCase()
      .toUpperCase()
      .toLowerCase()
      .normalize("NFD")
      // Turkish has a capital I with a dot, and Greek capitals are written without accents.
      .replace(/(?<=i)\u0307|(?<=[α-ω]\u0308?)\u0301/g, "")
      .replace(/[\u2010-\u2013]/g, "-")
      .normalize()
  );
}
