import type { Hex } from "@/lib/core/values/hash";
import { pool } from "../platform/db/client";
import { documentKey } from "../records/keyed-hashes";
import { TOKEN_ANNOTATIONS } from "../tokens/annotations";
import type { AnnotatedToken } from "../tokens/present";

/** The driver gives a bigint as text. Where there is no token, one row of nulls carries the others. */
type Row = Omit<AnnotatedToken, "id" | "previousId" | "nextId"> &
  Record<"id" | "previousId" | "nextId", string | null> &
  Others;

interface Others {
  /** Whether its standings are worked out ahead. No token is read then. */
  crowded: boolean;
  hasStamps: boolean;
  hasRecords: boolean;
}

/** A file with more proofs of one kind than this is a crowd. */
export const MAX_READ = 250;

const STATEMENT = `
  SELECT t.*, one.crowded, ${TOKEN_ANNOTATIONS} AS annotations,
    ARRAY(SELECT json_build_object('kind', f.kind, 'wei', f.wei::text, 'transactionHash', f."transactionHash")
          FROM "Fee" f WHERE f."tokenId" = t.id ORDER BY f.position) AS fees,
    NOT one.crowded AND EXISTS (SELECT FROM "Stamp" WHERE hash = $1 AND NOT unlisted) AS "hasStamps",
    NOT one.crowded AND EXISTS (SELECT FROM "RecordKey" WHERE key = $2) AS "hasRecords"
  FROM (SELECT EXISTS (SELECT FROM "Crowd" WHERE hash = $1 AND "documentKey" = $2) AS crowded OFFSET 0) one
  LEFT JOIN LATERAL (SELECT * FROM "Token" WHERE hash = $1 AND NOT one.crowded LIMIT ${MAX_READ + 1}) t ON true`;

/** The tokens of a hash, and what else it has. Every verification waits for this one statement. */
export async function tokensOfHash(hash: Hex): Promise<{ tokens: AnnotatedToken[] } & Others> {
  const { rows } = await pool().query<Row>({
    name: "tokens-of-hash",
    text: STATEMENT,
    values: [hash, documentKey(hash)],
  });
  const idOf = (text: string | null): bigint | null => (text === null ? null : BigInt(text));
  const tokens = rows.flatMap((row) =>
    row.id === null
      ? []
      : { ...row, id: BigInt(row.id), previousId: idOf(row.previousId), nextId: idOf(row.nextId) },
  );
  const { crowded, hasStamps, hasRecords } = rows[0] as Row;
  return { tokens, crowded, hasStamps, hasRecords };
}
