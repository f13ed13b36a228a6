import { randomBytes } from "node:crypto";
import { messageOf, SealstoneError } from "@/lib/core/errors";
import { disclosureLink, fullDisclosure } from "@/lib/core/records/disclosure";
import { fieldsOf, standardizeInputs } from "@/lib/core/records/fields";
import { standardizeRepeated } from "@/lib/core/records/remembering";
import type { ImportedRecord, RecordReceipt, RecordRequest } from "@/lib/core/records/requests";
import type { RecordSchema } from "@/lib/core/records/schema";
import type { StampReceipt } from "@/lib/core/stamps/stamp";
import { forEachPaced } from "@/lib/core/timing/pace";
import type { Account } from "../accounts/auth";
import type { Transaction } from "../platform/db/client";
import { Prisma } from "../platform/db/generated/client";
import type { Spend } from "../platform/http/route";
import { qrPng } from "../platform/qr";
import { bindToSecret } from "../platform/secret-check";
import { keyedHash } from "../platform/server-key";
import { config } from "../platform/settings/config";
import { createStamps } from "../stamps/intake";
import { spendOnStamps } from "../stamps/quotas";
import { type Draft, type Hashed, slotsOf } from "./hashing";
import { hashDrafts } from "./hashing-thread";
import { getSchema } from "./schemas";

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

async function issue(
  issuer: Account,
  schema: RecordSchema,
  drafts: Draft[],
  spend: Spend,
): Promise<ImportedRecord[]> {
  await bindToSecret();
  await spendOnStamps(spend, issuer, drafts.length, false);
  const [schemaId, hashed] = [schema.id, await hashDrafts(schema, drafts)];
  const receipts = await createStamps({
    ...{ issuer: issuer.address, keyId: issuer.key?.id, urgent: false, unlisted: false },
    hashes: hashed.map(({ hash }) => hash),
    secret: drafts.map(({ secret }) => secret),
    records: (tx, saved, allNew) => save(tx, schemaId, saved, hashed, allNew),
  });
  return hashed.map(({ expiresAt, seed }, at) => {
    const slots = slotsOf(schema, (drafts[at] as Draft).values);
    const receipt = receipts[at] as StampReceipt;
    const disclosure = fullDisclosure(receipt.id, { schemaId, expiresAt, seed, slots });
    return Object.assign(receipt, { disclosure });
  });
}

async function save(
  tx: Transaction,
  schemaId: string,
  receipts: StampReceipt[],
  hashed: Hashed[],
  allNew: boolean,
): Promise<void> {
  // One string a column, and a line a record: none of these holds a line break.
  const column = (textOf: (record: Hashed) => string): string => hashed.map(textOf).join("\n");
  // Looking for a conflict costs each row a second search of its index.
  const orSkip = allNew ? Prisma.empty : Prisma.sql`ON CONFLICT DO NOTHING`;
  await tx.$executeRaw`
    WITH given AS (
      SELECT * FROM unnest(
        string_to_array(${receipts.map(({ id }) => id).join()}, ','),
        string_to_array(${column(({ disclosed }) => disclosed)}, chr(10)),
        string_to_array(${column(({ searchKeys }) => `{${searchKeys}}`)}, chr(10)),
        string_to_array(${column(({ comparisonKeys }) => `{${comparisonKeys}}`)}, chr(10)),
        string_to_array(${column(({ sealedFile }) => sealedFile)}, chr(10), '')
      ) AS given (id, disclosed, search, comparison, sealed)
    ), records AS (
      INSERT INTO "Record" (id, "schemaId", disclosed, "comparisonKeys", "sealedFile")
      SELECT id, ${schemaId}, disclosed, comparison::text[], sealed FROM given ${orSkip}
    )
    INSERT INTO "RecordKey" (key, "recordId") SELECT unnest(search::text[]), id FROM given ${orSkip}`;
}
