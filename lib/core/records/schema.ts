import { z } from "zod";
import { quote, SealstoneError } from "../errors";
import { nameKey } from "../text/name-key";
import { parsedBy } from "../values/schemas";
import { type Condition, fieldsIn, renameFields } from "./conditions";
import { DIGITAL_DOCUMENT_ID } from "./document";
import { parseTimeZone } from "./end-of-day";
import { parseChain } from "./standardize";

export const MAX_FIELDS = 256;

const text = z.string().trim().max(1_000);
const fieldName = z.string().trim().normalize().min(1).max(100);

export const schemaIdInput = z
  .string()
  .trim()
  .regex(
    /^[A-Za-z0-9][\w.-]{0,63}$/,
    "A schema's id has up to 64 letters, digits, dots, dashes and underscores.",
  );

const inputDefinition = z.object({
  description: text.default(""),
  standardization_function: parsedBy((chain) => parseChain(chain.slice(0, 500)).join("."))
    .nullish()
    .transform((chain) => chain ?? ""),
  time_zone: parsedBy(parseTimeZone)
    .optional()
    .describe("Where the day of `expires` ends, with `calendarDate`. UTC unless given."),
});

const metadatumDefinition = z.object({
  id: z.string().trim().max(100).optional(),
  description: text.default(""),
  mandatory: z.boolean().default(false),
  publication_flag: z
    .string()
    .trim()
    .toLowerCase()
    .pipe(z.enum(["searchable", "public", "private"]))
    .default("private"),
});

/** By the field's name or id, or as a list in the order of the fields. */
const perField = <Shape extends z.ZodRawShape>(definition: z.ZodObject<Shape>) =>
  z
    .preprocess(
      (given) =>
        Array.isArray(given)
          ? Object.fromEntries(
              given.flatMap((item, at) => (item === null ? [] : [[item?.name ?? `i${at + 1}`, item]])),
            )
          : given,
      z.record(z.string(), definition),
    )
    .default({});

export const schemaInput = z.object({
  id: schemaIdInput.optional().describe("Without it, the schema gets a random one."),
  name: text.min(1, "Give the schema a name.").max(200),
  description: text.default(""),
  version: z.union([text.max(50), z.number()]).default("1"),
  namespace: text.max(200).default(""),
  hash_algorithm: z
    .string()
    .trim()
    .regex(/^sha-?256$/i, "The only hash algorithm is SHA256.")
    .optional(),
  inputs: z
    .array(z.unknown())
    .max(MAX_FIELDS, `A schema has at most ${MAX_FIELDS} inputs.`)
    .pipe(z.array(fieldName.nullable()))
    .describe("The fields' names. The list is padded with null to a power of two."),
  input_definitions: perField(inputDefinition),
  metadatum_definitions: perField(metadatumDefinition),
  matching_conditions: z
    .unknown()
    .optional()
    .describe(
      'What a verifier must supply, such as {"and": ["number", {"or": ["email", "born"]}]}. By default, every searchable field.',
    ),
});

export const recordSchemaSchema = z.object({
  id: z.string(),
  name: z.string(),
  description: z.string(),
  version: z.union([z.string(), z.number()]),
  namespace: z.string(),
  hash_algorithm: z.literal("SHA256"),
  inputs: z.array(z.string().nullable()),
  tree_height: z.number(),
  input_definitions: z.record(
    z.string(),
    z.object({
      description: z.string(),
      standardization_function: z.string(),
      time_zone: z.string().optional(),
    }),
  ),
  metadatum_definitions: z.record(
    z.string(),
    z.object({
      id: z.string(),
      description: z.string(),
      mandatory: z.boolean(),
      publication_flag: z.enum(["searchable", "public", "private"]),
    }),
  ),
  matching_conditions: z.unknown() as z.ZodType<Condition>,
});

export type RecordSchema = z.infer<typeof recordSchemaSchema>;
export type SchemaInput = z.input<typeof schemaInput>;

function refuse(message: string): never {
  throw new SealstoneError("InvalidInput", message);
}

/** Pads the inputs, fills in what was left out, and checks that the parts agree. */
export function completeSchema(given: z.output<typeof schemaInput> & { id: string }): RecordSchema {
  const names = given.inputs.filter((name) => name !== null);
  checkNames(names);
  const ids = new Map<string, string>(
    given.inputs.flatMap((name, at) => (name === null ? [] : [[`i${at + 1}`, name] as const])),
  );
  const nameOf = (place: string) => (key: string) =>
    names.find((name) => name === key.trim().normalize()) ??
    ids.get(key) ??
    refuse(`${place} names ${quote(key)}, which is not among the inputs.`);
  const byName = <T>(place: string, definitions: Record<string, T>): Map<string, T> =>
    new Map(Object.entries(definitions).map(([key, definition]) => [nameOf(place)(key), definition]));

  const inputs = byName("input_definitions", given.input_definitions);
  const metadata = byName("metadatum_definitions", given.metadatum_definitions);
  const definitions = [...ids].map(([place, name]) => {
    const { id = place, ...rest } = metadata.get(name) ?? metadatumDefinition.parse({});
    return [name, { id, ...rest }] as const;
  });
  if (new Set(definitions.map(([, { id }]) => id)).size < definitions.length)
    refuse("Two fields have the same id in metadatum_definitions.");
  for (const [name, { id }] of definitions) ids.set(id, name);

  const searchable = definitions
    .filter(([, it]) => it.publication_flag === "searchable")
    .map(([name]) => name);
  const conditions = renameFields(
    readCondition(given.matching_conditions ?? []),
    nameOf("matching_conditions"),
  );
  const height = Math.ceil(Math.log2(given.inputs.length));
  return {
    ...given,
    hash_algorithm: "SHA256",
    inputs: Array.from({ length: 2 ** height }, (_, at) => given.inputs[at] ?? null),
    tree_height: height,
    input_definitions: Object.fromEntries(
      names.map((name) => [name, inputs.get(name) ?? inputDefinition.parse({})]),
    ),
    metadatum_definitions: Object.fromEntries(definitions),
    matching_conditions: fieldsIn(conditions).length > 0 ? conditions : { and: searchable },
  };
}

/** Names that differ only in case or spacing could not be told apart in a table's header. */
function checkNames(names: string[]): void {
  if (names.length === 0) refuse("inputs: Name at least one field.");
  const seen = new Set<string>();
  for (const name of names) {
    if (name in Object.prototype || nameKey(name) === "")
      refuse(`inputs: A field cannot be called ${quote(name)}.`);
    if (seen.has(nameKey(name)))
      refuse(`inputs: Two fields are called ${quote(name)}, apart from case and spacing.`);
    seen.add(nameKey(name));
  }
}

function readCondition(given: unknown, nested = false): Condition {
  if (typeof given === "string") return given;
  const entries = Array.isArray(given) ? [["and", given] as const] : Object.entries(given ?? {});
  if (!nested && entries.length === 0 && typeof given === "object") return { and: [] };
  const [operator = "", parts] = entries[0] ?? [];
  if (
    entries.length !== 1 ||
    !/^(and|or)$/i.test(operator) ||
    !Array.isArray(parts) ||
    (nested && parts.length === 0)
  )
    refuse(
      'matching_conditions: Each part is a field\'s name, {"and": […]} or {"or": […]}, and no list is empty.',
    );
  const read = parts.map((part) => readCondition(part, true));
  return operator.toLowerCase() === "and" ? { and: read } : { or: read };
}

const documentFields = [
  ["sha256", "The document's SHA-256 hash", "hexadecimal"],
  ["dateCreated", "When the document was made", "formatDateTime"],
  ["expires", "When it stops being valid", "formatDateTime"],
  ["creator", "Who made it", "replaceDiacritics.capitalize"],
  ["category", "Its kind, such as Legal > Contract", "digitalDocumentCategory"],
  ["description", "What it is", ""],
] as const;

export const digitalDocument = completeSchema({
  ...schemaInput.parse({
    name: "DigitalDocument",
    description:
      "A file, with who made it and until when it holds. Dropping the file on the verify page finds it.",
    namespace: "sealstone",
    inputs: documentFields.map(([name]) => name),
    input_definitions: documentFields.map(([, description, chain]) => ({
      description,
      standardization_function: chain,
    })),
    metadatum_definitions: documentFields.map(([name, description]) => ({
      description,
      mandatory: true,
      publication_flag: name === "sha256" ? "searchable" : "public",
    })),
  }),
  id: DIGITAL_DOCUMENT_ID,
});
