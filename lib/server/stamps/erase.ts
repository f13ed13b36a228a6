import type { Hex } from "@/lib/core/values/hash";
import type { Transaction } from "../platform/db/client";
import { STAMP_TABLES } from "./entries";
import { DEFAULT_REVOCATION_MESSAGE, RELAY } from "./present";

/**
 * Erases an issuer's stamps, except what others rely on. A record is its subject's, who holds its link. A
 * revocation must outlast the account, with the stamps of the same file that came before or after it.
 */
export async function eraseStamps(tx: Transaction, issuer: Hex): Promise<void> {
  await tx.$executeRaw`
    WITH withdrawn AS (
      SELECT s.hash FROM ${STAMP_TABLES} WHERE s.issuer = ${issuer} AND ${RELAY} IS NOT NULL
      UNION SELECT hash FROM "Token" WHERE issuer = ${issuer} AND ("revokedAt" IS NOT NULL OR "nextId" IS NOT NULL)
    )
    DELETE FROM "Stamp" s WHERE issuer = ${issuer} AND NOT EXISTS (SELECT FROM "Record" WHERE id = s.id)
      AND NOT EXISTS (SELECT FROM withdrawn WHERE hash = s.hash)`;
  await tx.stamp.updateMany({ where: { issuer }, data: { keyId: null } });
  await tx.$executeRaw`
    UPDATE "RevocationRequest" SET message = ${DEFAULT_REVOCATION_MESSAGE}
    WHERE nullifier IN (SELECT nullifier FROM "Stamp" WHERE issuer = ${issuer})`;
}
