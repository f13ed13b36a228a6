import type { FileVerdict } from "@/lib/core/proofs/proof";
import type { Hex } from "@/lib/core/values/hash";
import { pool } from "../platform/db/client";
import { Prisma, type Record } from "../platform/db/generated/client";
import { STAMP_FACTS, STAMP_TABLES, type StampFacts } from "../stamps/entries";

export type Candidate = StampFacts & Pick<Record, "disclosed" | "comparisonKeys"> & { hash: Hex };

/** Many records can share a searchable value, such as a surname, and differ only in a compared one. */
const MANY = 2_000;
const TOO_MANY = 250_000;

/**
 * The records that have all these search keys, a few at first and more only while the caller finds no answer.
 * An issuer's records come whole or not at all. Nothing comes if they are too many to compare.
 */
export async function* candidatesOf(
  keys: string[],
  issuer?: Hex,
): AsyncGenerator<{ rows: Candidate[]; all: boolean }> {
  const asked = issuer ? Prisma.sql`s.issuer = ${issuer}` : Prisma.sql`true`;
  const few = await read(keys, asked, MANY);
  if (few) return yield { rows: few, all: true };
  // Where an approved issuer counts, a flood of strangers' records need not be read.
  const approved =
    !issuer && (await read(keys, Prisma.sql`s.issuer IN (SELECT account FROM "IssuerTerm")`, TOO_MANY));
  if (approved) yield { rows: approved, all: false };
  const rows = await read(keys, asked, TOO_MANY);
  if (rows) yield { rows, all: true };
}

/** Whether a verdict from the approved issuers' records alone is the verdict from all. */
export function settles({ standings: [leader] }: FileVerdict): boolean {
  return Boolean((leader?.approved && leader.existedAt) || leader?.formerlyApproved);
}

/** Undefined if there are more than `limit`. */
async function read(keys: string[], which: Prisma.Sql, limit: number): Promise<Candidate[] | undefined> {
  const withKeys = keys.map(
    (key) => Prisma.sql`s.id IN (SELECT "recordId" FROM "RecordKey" WHERE key = ${key})`,
  );
  const { text, values } = Prisma.sql`
    SELECT ${STAMP_FACTS}, s.hash, record.disclosed, record."comparisonKeys" FROM ${STAMP_TABLES}
    WHERE ${Prisma.join(withKeys, " AND ")} AND ${which} AND request.disowned IS NOT TRUE LIMIT ${limit + 1}`;
  const { rows } = await pool().query<Candidate>(text, values);
  return rows.length > limit ? undefined : rows;
}
