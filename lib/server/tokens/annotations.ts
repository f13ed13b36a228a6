import { roleIds } from "@/lib/chain/roles";
import type { Confirmations } from "@/lib/core/proofs/proof";
import { isoTime } from "@/lib/core/text/format";
import type { Ruling } from "../moderation/moderation";
import { rulingsWhere } from "../moderation/rulings";
import { pool } from "../platform/db/client";

/** What admins and confirmers have said of a token and its issuer. */
export interface TokenAnnotations {
  approved: boolean;
  rulings: Ruling[];
  confirmedBy: Confirmations["by"];
  quorum: number;
}

const hasRole = (role: string, account: string): string =>
  `EXISTS (SELECT FROM "RoleMember" member WHERE member.role = '${role}' AND member.account = ${account})`;

/**
 * SQL for the annotations of the token `t`. A confirmation counts only while its address is a confirmer:
 * only that address can withdraw it, so a stolen key would otherwise vouch for good.
 * OFFSET 0 keeps the planner from walking all events backwards to find the quorum.
 */
export const TOKEN_ANNOTATIONS = `json_build_object(
  'approved', ${hasRole(roleIds.issuer, "t.issuer")},
  'rulings', ${rulingsWhere(`d."proofId" = t.id::text`)},
  'confirmedBy', ARRAY(
    SELECT json_build_object('address', c.confirmer, 'at', c."confirmedAt",
      'counts', ${hasRole(roleIds.confirmer, "c.confirmer")})
    FROM "Confirmation" c WHERE c."tokenId" = t.id ORDER BY c."confirmedAt", c.confirmer),
  'quorum', coalesce((
    SELECT args->'quorum' FROM (SELECT * FROM "ChainEvent" WHERE name = 'ConfirmationQuorumChanged' OFFSET 0) e
    ORDER BY e."blockNumber" DESC, e."logIndex" DESC LIMIT 1), '1'))`;

export async function annotateTokens<T extends { id: bigint; issuer: string }>(
  tokens: T[],
): Promise<(T & { annotations: TokenAnnotations })[]> {
  if (tokens.length === 0) return [];
  const { rows } = await pool().query<{ annotations: TokenAnnotations }>({
    name: "annotate-tokens",
    text: `SELECT ${TOKEN_ANNOTATIONS} AS annotations
           FROM unnest($1::bigint[], $2::text[]) WITH ORDINALITY t(id, issuer, place) ORDER BY place`,
    values: [tokens.map(({ id }) => `${id}`), tokens.map(({ issuer }) => issuer)],
  });
  return rows.map(({ annotations }, at) => ({ ...(tokens[at] as T), annotations }));
}

export function confirmationsOf({ confirmedBy, quorum }: TokenAnnotations): Confirmations {
  const by = confirmedBy.map((confirmation) => ({ ...confirmation, at: isoTime(new Date(confirmation.at)) }));
  const count = by.filter(({ counts }) => counts).length;
  return { by, count, quorum, reached: count >= quorum };
}
