import type pg from "pg";
import { plural } from "@/lib/core/text/format";

/** The files that the database counts on, each by the name that it has in a folder of uploads. */
const EXPECTED = [
  {
    table: "Message",
    describe: (count: number) => `The ciphertext of ${plural(count, "message")}`,
    sql: `SELECT id, 'uploads/sealed/' || id || '/0' AS path FROM "Message" WHERE stored AND "sentAt" IS NOT NULL`,
  },
  {
    table: "WindowReview",
    describe: (count: number) => `The uploaded file of ${plural(count, "proof")}`,
    sql: `SELECT DISTINCT token.id::text, 'uploads/accepted/' || token.id || '-' || token.hash AS path
          FROM "WindowReview" review JOIN "Token" token ON (token.id, token.hash) = (review."tokenId", review.hash)
          WHERE "handedAt" IS NOT NULL AND "deletedAt" IS NULL AND "publicationState" <> 'verified'
            AND (owed AND "repaidAt" IS NULL OR token.deadline >= (SELECT "blockTime" FROM "IndexerCursor"))`,
  },
];

const NAMED = 10;

/** The ids of each kind, by path. */
type Expected = Map<string, string>[];

export async function expectedFiles(client: pg.Client): Promise<Expected> {
  const expected: Expected = [];
  for (const { table, sql } of EXPECTED) {
    // The database may be of an earlier release.
    const exists = (await client.query("SELECT WHERE to_regclass(quote_ident($1)) IS NOT NULL", [table]))
      .rowCount;
    const rows = exists ? (await client.query<{ id: string; path: string }>(sql)).rows : [];
    expected.push(new Map(rows.map(({ id, path }) => [path, id])));
  }
  return expected;
}

/** Names what was counted on both before and after the files were read, and was not among them. */
export function missingFiles(before: Expected, after: Expected, saved: Set<string>): string[] {
  return EXPECTED.flatMap(({ describe }, kind) => {
    const ids = [...(before[kind] ?? [])]
      .filter(([path]) => after[kind]?.has(path) && !saved.has(path))
      .map(([, id]) => id);
    if (ids.length === 0) return [];
    const list = ids.slice(0, NAMED).join(", ") + (ids.length > NAMED ? " and more" : "");
    return `${describe(ids.length)} (${list}). Give the backup the server's S3_ settings and SEALSTONE_DATA_DIR.`;
  });
}
