import { randomBytes } from "node:crypto";
import { messageOf, SealstoneError } from "@/lib/core/errors";
import { fieldsIn } from "@/lib/core/records/conditions";
import { type Disclosed, disclosureLink, type FullDisclosure } from "@/lib/core/records/disclosure";
import { expiryOf, fieldsOf, standardizeInputs, type Values } from "@/lib/core/records/fields";
import type { ImportedRecord, RecordReceipt, RecordRequest } from "@/lib/core/records/requests";
import type { RecordSchema } from "@/lib/core/records/schema";
import { createRecordHasher } from "@/lib/core/records/tree";
import type { StampReceipt } from "@/lib/core/stamps/stamp";
import { forEachPaced } from "@/lib/core/timing/pace";
import type { Hex } from "@/lib/core/values/hash";
import type { Account } from "../accounts/auth";
import type { Transaction } from "../platform/db/client";
import type { Spend } from "../platform/http/route";
import { qrPng } from "../platform/qr";
import { bindToSecret, keyedHash } from "../platform/server-key";
import { config } from "../platform/settings/config";
import { createStamps } from "../stamps/intake";
import { spendOnStamps } from "../stamps/quotas";
import { sealFile } from "./document-file";
import { comparisonKey, searchKey } from "./keyed-hashes";
import { getSchema } from "./schemas";

interface Draft {
  values: Values;
  secret: string;
}

/** All that is stored of a record besides its stamp. */
interface Stored {
  hash: Hex;
  disclosed: Disclosed;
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

/** Each secret follows from the issuer and the row, so an import that is run again makes no second record. */
export async function importRecords(
  issuer: Account,
  schemaId: string,
  rows: RecordRequest["inputs"][],
  spend: Spend,
): Promise<ImportedRecord[]> {
  const schema = await getSchema(schemaId);
  const fields = fieldsOf(schema);
  const drafts: Draft[] = [];
  await forEachPaced(rows.length, (at) => {
    try {
      const values = standardizeInputs(fields, rows[at] ?? {}, { whole: true });
      drafts.push({ values, secret: keyedHash("imported record", issuer.address, schemaId, values) });
    } catch (error) {
      throw new SealstoneError("InvalidInput", `rows.${at}: ${messageOf(error)}`);
    }
  });
  return issue(issuer, schema, drafts, spend);
}

async function issue(
  issuer: Account,
  schema: RecordSchema,
  drafts: Draft[],
  spend: Spend,
): Promise<ImportedRecord[]> {
  await bindToSecret();
  await spendOnStamps(spend, issuer, drafts.length, false);
  const [hasher, fields, schemaId] = [await createRecordHasher(), fieldsOf(schema), schema.id];
  const named = fieldsIn(schema.matching_conditions);
  const shown = new Set(fields.filter(({ flag }) => flag === "public").map(({ name }) => name));
  const searchable = fields.filter(({ flag }) => flag === "searchable");
  const comparable = fields.filter(({ flag, name }) => flag === "private" && named.includes(name));
  const fileField = fields.find(({ isFileHash }) => isFileHash);

  const opened: Omit<FullDisclosure, "format" | "version" | "id">[] = [];
  const stored: Stored[] = [];
  await forEachPaced(drafts.length, (at) => {
    const { values, secret } = drafts[at] as Draft;
    const slots = schema.inputs.map((name): FullDisclosure["slots"][0] => [name, values[name ?? ""] ?? null]);
    const record = {
      schemaId,
      expiresAt: expiryOf(fields, values),
      seed: hasher.seed(secret, schemaId, slots),
      slots,
    };
    const disclosed = hasher.disclose(record, (name) => shown.has(name));
    const hash = hasher.hashOf(disclosed) as Hex;
    const keys = (some: typeof fields, keyOf: typeof searchKey, scope: string): string[] =>
      some.flatMap(({ name }) => (values[name] === undefined ? [] : keyOf(scope, name, values[name])));
    opened.push(record);
    stored.push({
      hash,
      disclosed,
      searchKeys: keys(searchable, searchKey, schemaId),
      comparisonKeys: keys(comparable, comparisonKey, hash),
      sealedFile:
        fileField && sealFile(hasher.disclose(record, (name) => shown.has(name) || name === fileField.name)),
    });
  });

  const receipts = await createStamps({
    ...{ issuer: issuer.address, keyId: issuer.key?.id, urgent: false, unlisted: false },
    hashes: stored.map(({ hash }) => hash),
    secret: drafts.map(({ secret }) => secret),
    records: (tx, saved) => save(tx, schemaId, saved, stored),
  });
  return opened.map((record, at) => {
    const receipt = receipts[at] as StampReceipt;
    const disclosure = { format: "sealstone-disclosure", version: 1, id: receipt.id, ...record } as const;
    return { ...receipt, disclosure };
  });
}

async function save(
  tx: Transaction,
  schemaId: string,
  receipts: StampReceipt[],
  stored: Stored[],
): Promise<void> {
  const rows = stored.map(({ disclosed, ...keys }, at) => ({
    id: receipts[at]?.id,
    disclosed: JSON.stringify(disclosed),
    ...keys,
  }));
  await tx.$executeRaw`
    WITH given AS (
      SELECT * FROM json_to_recordset(${JSON.stringify(rows)}::json)
        AS given (id text, disclosed text, "searchKeys" text[], "comparisonKeys" text[], "sealedFile" text)
    ), records AS (
      INSERT INTO "Record" (id, "schemaId", disclosed, "comparisonKeys", "sealedFile")
      SELECT id, ${schemaId}, disclosed, "comparisonKeys", "sealedFile" FROM given ON CONFLICT DO NOTHING
    )
    INSERT INTO "RecordKey" (key, "recordId") SELECT unnest("searchKeys"), id FROM given ON CONFLICT DO NOTHING`;
}
