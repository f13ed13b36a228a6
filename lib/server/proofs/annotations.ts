import { roleIds } from "@/lib/chain/roles";
import type { Ruling } from "../contests/moderation";
import { pool } from "../db/client";

interface Annotations {
  /** Those of the issuers that are approved. */
  approved: string[];
  rulings: Ruling[];
}

/** What admins have said of these proofs and their issuers. One query, because every verification waits for it. */
export async function loadAnnotations(
  proofs: { id: bigint | string; issuer: string }[],
): Promise<Annotations> {
  const { rows } = await pool().query<Annotations>(
    `SELECT
       ARRAY(SELECT account FROM "RoleMember" WHERE role = $1 AND account = ANY($2)) AS approved,
       ARRAY(SELECT to_json(decision) FROM "Decision" decision
             WHERE "proofId" = ANY($3) AND action <> 'dismiss' ORDER BY id) AS rulings`,
    [roleIds.issuer, [...new Set(proofs.map(({ issuer }) => issuer))], proofs.map(({ id }) => `${id}`)],
  );
  return rows[0] as Annotations;
}
