import type { Hex } from "@/lib/core/values/hash";
import { endOfSecond, type Entry } from "@/lib/core/verdicts/standing";
import { pool } from "../platform/db/client";
import type { Token } from "../platform/db/generated/client";

type Facts = Pick<Token, "issuer" | "existedAt" | "revokedAt" | "supersededAt" | "deletedAt"> & {
  id: bigint | string;
};

export function tokenEntry({ id, issuer, existedAt, revokedAt, supersededAt, deletedAt }: Facts): Entry {
  const nos = [revokedAt, supersededAt].flatMap((time) => (time ? endOfSecond(time) : []));
  return {
    id: `${id}`,
    issuer: issuer as Hex,
    existedAt: existedAt.getTime(),
    saidAt: existedAt.getTime(),
    no: nos.length > 0 ? { verdict: revokedAt ? "revoked" : "superseded", at: Math.max(...nos) } : null,
    deleted: deletedAt !== null,
    record: null,
  };
}

/** The tokens of a hash: all, or those with these ids or by these issuers. */
export async function tokenEntries(
  hash: Hex,
  only: { ids?: string[]; issuers?: string[] },
): Promise<Entry[]> {
  const { rows } = await pool().query<Facts>(
    `SELECT id, issuer, "existedAt", "revokedAt", "supersededAt", "deletedAt" FROM "Token"
     WHERE hash = $1 AND ($2::bigint[] IS NULL OR id = ANY($2)) AND ($3::text[] IS NULL OR issuer = ANY($3))`,
    [hash, only.ids, only.issuers],
  );
  return rows.map(tokenEntry);
}
