import { hash as digest, randomBytes } from "node:crypto";
import { messageOf, SealstoneError } from "@/lib/core/errors";
import { fieldsIn } from "@/lib/core/records/conditions";
import { disclosureLink } from "@/lib/core/records/disclosure";
import {
  expiryOf,
  type Field,
  fieldsOf,
  lookupValue,
  standardizeInputs,
  type Value,
  type Values,
} from "@/lib/core/records/fields";
import { standardizeRepeated } from "@/lib/core/records/remembering";
import type { ImportedRecord, RecordReceipt, RecordRequest } from "@/lib/core/records/requests";
import type { RecordSchema } from "@/lib/core/records/schema";
import { createRecordHasher, type Opened, type RecordHasher } from "@/lib/core/records/tree";
import type { StampReceipt } from "@/lib/core/stamps/stamp";
import { forEachPaced } from "@/lib/core/timing/pace";
import type { Hex } from "@/lib/core/values/hash";
import type { Account } from "../accounts/auth";
import type { Transaction } from "../platform/db/client";
import { Prisma } from "../platform/db/generated/client";
import type { Spend } from "../platform/http/route";
import { qrPng } from "../platform/qr";
import { bindToSecret, keyedHash } from "../platform/server-key";
import { config } from "../platform/settings/config";
import { createStamps } from "../stamps/intake";
import { spendOnStamps } from "../stamps/quotas";
import { sealFile } from "./document-file";
import { comparisonKey, searchKey } from "./keyed-hashes";
import { getSchema } from "./schemas";

export interface Draft {
  values: Values;
  secret: string;
}

/** All that is stored of a record besides its stamp. */
interface Stored {
  hash: Hex;
  /** As JSON. */
  disclosed: string;
  searchKeys: string[];
  comparisonKeys: string[];
  sealedFile?: string;
}

export async function createRecord(
  issuer: Account,
  request: RecordRequest,
  spend: Spend,
): Promise<RecordReceipt> {
  const schema = await getSchema(request.schemaId);
  const values = standardizeInputs(fieldsOf(schema), request.inputs, {
    whole: true,
    order: request.dateOrder,
  });
  const secret = request.secret ?? randomBytes(16).toString("hex");
  const [record] = (await issue(issuer, schema, [{ values, secret }], spend)) as [ImportedRecord];
  return {
    ...record,
    disclosureUrl: disclosureLink(config().PUBLIC_URL, record.disclosure),
    qrCodeBase64: (await qrPng(record.url)).toString("base64"),
  };
}

export async function importRecords(
  issuer: Account,
  schemaId: string,
  rows: RecordRequest["inputs"][],
  spend: Spend,
): Promise<ImportedRecord[]> {
  const schema = await getSchema(schemaId);
  return issue(issuer, schema, await importDrafts(issuer, schema, rows), spend);
}

/** Each secret follows from the issuer and the row, so an import that is run again makes no second record. */
export async function importDrafts(
  issuer: Account,
  schema: RecordSchema,
  rows: RecordRequest["inputs"][],
): Promise<Draft[]> {
  const fields = fieldsOf(schema);
  const drafts: Draft[] = [];
  await forEachPaced(rows.length, (at) => {
    try {
      const values = standardizeInputs(fields, rows[at] ?? {}, { whole: true }, standardizeRepeated);
      drafts.push({ values, secret: keyedHash("imported record", issuer.address, schema.id, values) });
    } catch (error) {
      throw new SealstoneError("InvalidInput", `rows.${at}: ${messageOf(error)}`);
    }
  });
  return drafts;
}

export function nativeRecordHasher(): Promise<RecordHasher> {
  return createRecordHasher((text) => digest("sha256", text));
}

export function openedRecord(
  hasher: RecordHasher,
  schema: RecordSchema,
  fields: Field[],
  { values, secret }: Draft,
): Opened {
  const slots = schema.inputs.map((name): Opened["slots"][0] => [name, values[name ?? ""] ?? null]);
  const seed = hasher.seed(secret, schema.id, slots);
  return { schemaId: schema.id, expiresAt: expiryOf(fields, values), seed, slots };
}

async function issue(
  issuer: Account,
  schema: RecordSchema,
  drafts: Draft[],
  spend: Spend,
): Promise<ImportedRecord[]> {
  await bindToSecret();
  await spendOnStamps(spend, issuer, drafts.length, false);
  const [hasher, fields, schemaId] = [await nativeRecordHasher(), fieldsOf(schema), schema.id];
  const named = fieldsIn(schema.matching_conditions);
  const shown = new Set(fields.filter(({ flag }) => flag === "public").map(({ name }) => name));
  const searchable = fields.filter(({ flag }) => flag === "searchable");
  const comparable = fields.filter(({ flag, name }) => flag === "private" && named.includes(name));
  const fileField = fields.find(({ isFileHash }) => isFileHash);

  function keys(values: Values, some: Field[], keyOf: typeof searchKey, scope: string): string[] {
    const given = some.filter(({ name }) => values[name] !== undefined);
    return given.map((field) => keyOf(scope, field.name, lookupValue(field, values[field.name] as Value)));
  }

  const opened: Opened[] = [];
  const stored: Stored[] = [];
  await forEachPaced(drafts.length, (at) => {
    const draft = drafts[at] as Draft;
    const { values } = draft;
    const record = openedRecord(hasher, schema, fields, draft);
    const { disclosed, hash } = hasher.build(record, (name) => shown.has(name));
    opened.push(record);
    stored.push({
      hash,
      disclosed: JSON.stringify(disclosed),
      searchKeys: keys(values, searchable, searchKey, schemaId),
      comparisonKeys: keys(values, comparable, comparisonKey, hash),
      sealedFile:
        fileField && sealFile(hasher.disclose(record, (name) => shown.has(name) || name === fileField.name)),
    });
  });

  const receipts = await createStamps({
    ...{ issuer: issuer.address, keyId: issuer.key?.id, urgent: false, unlisted: false },
    hashes: stored.map(({ hash }) => hash),
    secret: drafts.map(({ secret }) => secret),
    records: (tx, saved, allNew) => save(tx, schemaId, saved, stored, allNew),
  });
  // Spelled out here and below, because spreading an object costs as much as hashing it.
  return opened.map(({ expiresAt, seed, slots }, at) => {
    const receipt = receipts[at] as StampReceipt;
    const { id } = receipt;
    const disclosure = {
      format: "sealstone-disclosure",
      version: 1,
      id,
      schemaId,
      expiresAt,
      seed,
      slots,
    } as const;
    return Object.assign(receipt, { disclosure });
  });
}

async function save(
  tx: Transaction,
  schemaId: string,
  receipts: StampReceipt[],
  stored: Stored[],
  allNew: boolean,
): Promise<void> {
  // One string a column, and a line a record: none of these holds a line break.
  const column = (textOf: (record: Stored) => string): string => stored.map(textOf).join("\n");
  // Looking for a conflict costs each row a second search of its index.
  const orSkip = allNew ? Prisma.empty : Prisma.sql`ON CONFLICT DO NOTHING`;
  await tx.$executeRaw`
    WITH given AS (
      SELECT * FROM unnest(
        string_to_array(${receipts.map(({ id }) => id).join()}, ','),
        string_to_array(${column(({ disclosed }) => disclosed)}, chr(10)),
        string_to_array(${column(({ searchKeys }) => `{${searchKeys.join()}}`)}, chr(10)),
        string_to_array(${column(({ comparisonKeys }) => `{${comparisonKeys.join()}}`)}, chr(10)),
        string_to_array(${column(({ sealedFile = "" }) => sealedFile)}, chr(10), '')
      ) AS given (id, disclosed, search, comparison, sealed)
    ), records AS (
      INSERT INTO "Record" (id, "schemaId", disclosed, "comparisonKeys", "sealedFile")
      SELECT id, ${schemaId}, disclosed, comparison::text[], sealed FROM given ${orSkip}
    )
    INSERT INTO "RecordKey" (key, "recordId") SELECT unnest(search::text[]), id FROM given ${orSkip}`;
}
