import type { Hex } from "@/lib/core/values/hash";
import { MAX_LISTED } from "@/lib/core/values/limits";
import { pool } from "../platform/db/client";
import { documentKey } from "../records/keyed-hashes";
import { TOKEN_ANNOTATIONS } from "../tokens/annotations";
import type { AnnotatedToken } from "../tokens/present";

/** The driver gives a bigint as text. Where there is no token, one row of nulls carries the others. */
type Row = Omit<AnnotatedToken, "id" | "previousId" | "nextId"> &
  Record<"id" | "previousId" | "nextId", string | null> &
  Others;

interface Others {
  hasStamps: boolean;
  hasRecords: boolean;
}

const STATEMENT = `
  SELECT t.*, ${TOKEN_ANNOTATIONS} AS annotations,
    ARRAY(SELECT json_build_object('kind', f.kind, 'wei', f.wei::text, 'transactionHash', f."transactionHash")
          FROM "Fee" f WHERE f."tokenId" = t.id ORDER BY f.position) AS fees,
    EXISTS (SELECT FROM "Stamp" WHERE hash = $1) AS "hasStamps",
    EXISTS (SELECT FROM "RecordKey" WHERE key = $3) AS "hasRecords"
  FROM (SELECT) one LEFT JOIN (
    SELECT * FROM "Token" WHERE hash = $1 AND ($2::text IS NULL OR issuer = $2) ORDER BY id LIMIT ${MAX_LISTED + 1}
  ) t ON true ORDER BY t.id`;

/** The earliest tokens of a hash, one more than are listed. Every verification waits for this one statement. */
export async function tokensOfHash(hash: Hex, issuer?: Hex): Promise<{ tokens: AnnotatedToken[] } & Others> {
  const { rows } = await pool().query<Row>({
    name: "tokens-of-hash",
    text: STATEMENT,
    values: [hash, issuer ?? null, documentKey(hash)],
  });
  const idOf = (text: string | null): bigint | null => (text === null ? null : BigInt(text));
  const tokens = rows.flatMap((row) =>
    row.id === null
      ? []
      : { ...row, id: BigInt(row.id), previousId: idOf(row.previousId), nextId: idOf(row.nextId) },
  );
  return {
    tokens,
    hasStamps: rows.some((row) => row.hasStamps),
    hasRecords: rows.some((row) => row.hasRecords),
  };
}
