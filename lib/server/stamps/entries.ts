import type { Hex } from "@/lib/core/values/hash";
import { endOfSecond, type Entry } from "@/lib/core/verdicts/standing";
import { pool } from "../platform/db/client";
import { Prisma } from "../platform/db/generated/client";

/** What happened to a stamp or a record, on this site and on the chain. */
export interface StampFacts {
  id: string;
  issuer: string;
  madeAt: Date;
  anchoredAt: Date | null;
  revokedHereAt: Date | null;
  revokedOnChainAt: Date | null;
  disowned: boolean;
  isRecord: boolean;
  expiresAt: string | null;
}

export const STAMP_FACTS = Prisma.sql`s.id, s.issuer, coalesce(s."actedAt", s."createdAt") AS "madeAt",
  anchored.time AS "anchoredAt", coalesce(request."actedAt", request."requestedAt") AS "revokedHereAt",
  revoked.time AS "revokedOnChainAt", request.disowned IS TRUE AS disowned, record.id IS NOT NULL AS "isRecord",
  record.disclosed::json->>'expiresAt' AS "expiresAt"`;

export const STAMP_TABLES = Prisma.sql`"Stamp" s
  LEFT JOIN "Record" record ON record.id = s.id
  LEFT JOIN "AnchoredRoot" anchored ON anchored.root = s."batchRoot"
  LEFT JOIN "RevokedNullifier" revoked ON revoked.nullifier = s.nullifier
  LEFT JOIN "RevocationRequest" request ON request.nullifier = s.nullifier`;

/** An issuer acts when it asks. The batch or the relay comes later, and only bounds that time. */
export function stampEntry(facts: StampFacts): Entry {
  const { id, issuer, madeAt, anchoredAt, revokedHereAt, revokedOnChainAt, isRecord, expiresAt } = facts;
  const revokedAt = Math.min(
    revokedHereAt?.getTime() ?? Infinity,
    revokedOnChainAt ? endOfSecond(revokedOnChainAt) : Infinity,
  );
  return {
    id,
    issuer: issuer as Hex,
    existedAt: anchoredAt?.getTime() ?? null,
    saidAt: Math.min(madeAt.getTime(), anchoredAt ? endOfSecond(anchoredAt) - 1 : Infinity),
    no: revokedAt < Infinity ? { verdict: "revoked", at: revokedAt } : null,
    deleted: false,
    record: isRecord ? { expiresAt: expiresAt ? Date.parse(expiresAt) : null } : null,
  };
}

/** `selection` is what follows WHERE, and names the stamp as `s`. It goes around Prisma, since rows can be many. */
export async function stampEntries(selection: Prisma.Sql): Promise<Entry[]> {
  const { text, values } = Prisma.sql`SELECT ${STAMP_FACTS} FROM ${STAMP_TABLES} WHERE ${selection}`;
  const { rows } = await pool().query<StampFacts>(text, values);
  return rows.filter(({ disowned }) => !disowned).map(stampEntry);
}
