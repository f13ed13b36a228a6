import { hash as digest } from "node:crypto";
import { fieldsIn } from "@/lib/core/records/conditions";
import type { Disclosed } from "@/lib/core/records/disclosure";
import {
  expiryOf,
  type Field,
  fieldsOf,
  lookupValue,
  type Value,
  type Values,
} from "@/lib/core/records/fields";
import type { RecordSchema } from "@/lib/core/records/schema";
import { createRecordHasher, type Opened } from "@/lib/core/records/tree";
import type { Hex } from "@/lib/core/values/hash";
import { seal } from "../platform/sealed";
import { comparisonKey, documentFileKey, searchKey } from "./keyed-hashes";

export interface Draft {
  values: Values;
  secret: string;
}

/** All that follows from a draft. Its parts are flat texts, which pass quickly between threads. */
export interface Hashed {
  hash: Hex;
  seed: string;
  expiresAt: string | null;
  /** JSON: the public fields, with the hashes that prove them. */
  disclosed: string;
  /** This and the next are lists, separated by commas. */
  searchKeys: string;
  comparisonKeys: string;
  /** Empty, unless it is a DigitalDocument. */
  sealedFile: string;
}

export function slotsOf({ inputs }: RecordSchema, values: Values): Opened["slots"] {
  return inputs.map((name) => [name, values[name ?? ""] ?? null]);
}

export async function draftHasher(schema: RecordSchema): Promise<(draft: Draft) => Hashed> {
  const hasher = await createRecordHasher((text) => digest("sha256", text));
  const [fields, schemaId] = [fieldsOf(schema), schema.id];
  const named = fieldsIn(schema.matching_conditions);
  const shown = new Set(fields.filter(({ flag }) => flag === "public").map(({ name }) => name));
  const searchable = fields.filter(({ flag }) => flag === "searchable");
  const comparable = fields.filter(({ flag, name }) => flag === "private" && named.includes(name));
  const fileField = fields.find(({ isFileHash }) => isFileHash);

  return ({ values, secret }) => {
    const slots = slotsOf(schema, values);
    const [seed, expiresAt] = [hasher.seed(secret, schemaId, slots), expiryOf(fields, values)];
    const record = { schemaId, expiresAt, seed, slots };
    const { disclosed, hash } = hasher.build(record, (name) => shown.has(name));
    const withFile =
      fileField && hasher.disclose(record, (name) => shown.has(name) || name === fileField.name);
    return {
      hash,
      seed,
      expiresAt,
      disclosed: JSON.stringify(disclosed),
      searchKeys: keysOf(values, searchable, searchKey, schemaId),
      comparisonKeys: keysOf(values, comparable, comparisonKey, hash),
      sealedFile: withFile ? sealFile(withFile) : "",
    };
  };
}

function keysOf(values: Values, fields: Field[], keyOf: typeof searchKey, scope: string): string {
  const given = fields.filter(({ name }) => values[name] !== undefined);
  return given
    .map((field) => keyOf(scope, field.name, lookupValue(field, values[field.name] as Value)))
    .join();
}

function sealFile(disclosed: Disclosed): string {
  return seal(documentFileKey(), JSON.stringify(disclosed)).toString("base64");
}
