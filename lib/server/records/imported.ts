import type { FoundRecord, RecordRequest } from "@/lib/core/records/requests";
import { createStampHasher } from "@/lib/core/stamps/stamp-hashing";
import { forEachPaced } from "@/lib/core/timing/pace";
import type { Hex } from "@/lib/core/values/hash";
import { proofPath } from "@/lib/core/values/proof-reference";
import type { Account } from "../accounts/auth";
import { db, pool } from "../platform/db/client";
import { Prisma } from "../platform/db/generated/client";
import type { Spend } from "../platform/http/route";
import { assertOwnSecret } from "../platform/secret-check";
import { config } from "../platform/settings/config";
import { STAMP_TABLES } from "../stamps/entries";
import { type StampKey, withdrawMisread } from "../stamps/revoke";
import { importDrafts } from "./create";
import type { Draft, Hashed } from "./hashing";
import { hashDrafts } from "./hashing-thread";
import { getSchema } from "./schemas";

// An import's secrets follow from the issuer and the row, so the row alone finds its record, and revokes it.

interface Rows {
  schemaId: string;
  rows: RecordRequest["inputs"][];
}

const DAY = 86_400;

export async function hasRecords(issuer: Hex, schemaId: string): Promise<boolean> {
  const found = await db().$executeRaw`
    SELECT FROM "Stamp" JOIN "Record" USING (id) WHERE issuer = ${issuer} AND "schemaId" = ${schemaId} LIMIT 1`;
  return found > 0;
}

export async function findImported(
  issuer: Account,
  rows: Rows,
  spend: Spend,
): Promise<(FoundRecord | null)[]> {
  return recordsOf(await keysOf(issuer, rows, spend));
}

export async function withdrawImported(
  issuer: Account,
  rows: Rows,
  spend: Spend,
): Promise<(FoundRecord | null)[]> {
  const keys = await keysOf(issuer, rows, spend);
  await withdrawMisread(issuer.address, keys);
  return recordsOf(keys);
}

async function keysOf(issuer: Account, { schemaId, rows }: Rows, spend: Spend): Promise<StampKey[]> {
  const schema = await getSchema(schemaId);
  await assertOwnSecret();
  // Each row is a guess at private values, so there are no more of them than an import could try.
  await spend({ name: "rows looked up", limit: config().ACCOUNT_STAMPS_PER_DAY, seconds: DAY }, rows.length);
  const drafts = await importDrafts(issuer, schema, rows);
  const [hashed, stamps] = [await hashDrafts(schema, drafts), await createStampHasher()];
  const keys: StampKey[] = [];
  await forEachPaced(drafts.length, (at) => {
    const key = stamps.key((hashed[at] as Hashed).hash, issuer.address, (drafts[at] as Draft).secret);
    keys.push({ key, nullifier: stamps.nullifier(key) });
  });
  return keys;
}

async function recordsOf(keys: StampKey[]): Promise<(FoundRecord | null)[]> {
  const { text, values } = Prisma.sql`
    SELECT s.id, s.nullifier, request.nullifier IS NOT NULL OR revoked.nullifier IS NOT NULL AS revoked
    FROM ${STAMP_TABLES} WHERE s.nullifier = ANY(${keys.map(({ nullifier }) => nullifier)}) AND record.id IS NOT NULL`;
  const { rows } = await pool().query<{ id: string; nullifier: Hex; revoked: boolean }>(text, values);
  const found = new Map(
    rows.map(({ id, nullifier, revoked }) => [
      nullifier,
      { id, url: config().PUBLIC_URL + proofPath(id), revoked },
    ]),
  );
  return keys.map(({ nullifier }) => found.get(nullifier) ?? null);
}
