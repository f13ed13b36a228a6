// A file with very many proofs is a crowd. Reading them all for each answer would let cheap copies slow it,
// so each issuer's standing is kept, with the few proofs from which it follows. Triggers note every proof
// that changes, and the next reader folds those in before it answers.
import { ZERO_ADDRESS } from "@/lib/core/values/address";
import type { Hex } from "@/lib/core/values/hash";
import type { Circumstances, Entry } from "@/lib/core/verdicts/standing";
import { termsAmong } from "../issuers/terms";
import { db, pool } from "../platform/db/client";
import { inTurn } from "../platform/db/lock";
import { documentKey } from "../records/keyed-hashes";
import { foldChanges } from "./fold-crowd";

/** The first of a side decides. A few more show a reader what kind of company the file keeps. */
const SHOWN_PER_SIDE = 3;

/** Makes a file a crowd, whose proofs all count as changed. */
export function gatherCrowd(hash: Hex): Promise<void> {
  const key = documentKey(hash);
  return inTurn(`crowd ${hash}`, () =>
    db().$transaction(async (tx) => {
      // Triggers hold this lock shared. So a write that saw no crowd has committed before the first fold reads.
      await tx.$executeRaw`SET LOCAL lock_timeout = '20s'`;
      await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended('crowds', 0))`;
      await tx.$executeRaw`
        WITH gathered AS (
          INSERT INTO "Crowd" AS crowd (hash, "documentKey") VALUES (${hash}, ${key})
          ON CONFLICT (hash) DO UPDATE SET "documentKey" = ${key} WHERE crowd."documentKey" <> ${key} RETURNING hash
        )
        INSERT INTO "CrowdChange" (hash, "proofIds") SELECT hash, '{}'::text[] FROM gathered`;
    }),
  );
}

interface Row {
  stale: boolean;
  deciders: Entry[][];
  terms: Parameters<typeof termsAmong>[0];
}

const STATEMENT = `
  WITH bearing AS (
    SELECT own.issuer, own.deciders FROM (SELECT account FROM "IssuerTerm" UNION SELECT '${ZERO_ADDRESS}' UNION SELECT $3) named,
      LATERAL (SELECT * FROM "CrowdStanding" WHERE hash = $1 AND issuer = named.account LIMIT 1) own
    UNION
    SELECT first.issuer, first.deciders FROM unnest('{yes,no,pending,deleted}'::text[]) sides (side), LATERAL (
      SELECT * FROM "CrowdStanding" WHERE hash = $1 AND side = sides.side ORDER BY "existedAt", "saidAt", "firstId" LIMIT ${SHOWN_PER_SIDE}
    ) first
  )
  SELECT EXISTS (SELECT FROM "CrowdChange" WHERE hash = $1)
      OR coalesce((SELECT min("recheckAt") FROM "CrowdStanding" WHERE hash = $1) < $2, false) AS stale,
    ARRAY(SELECT deciders FROM bearing) AS deciders,
    ARRAY(SELECT to_json(term) FROM "IssuerTerm" term WHERE account IN (SELECT issuer FROM bearing)) AS terms`;

/** The deciding proofs of all who were ever approved, of the anonymous, of `issuer`, and of each side's first. */
export async function readCrowd(
  hash: Hex,
  now: number,
  issuer?: Hex,
): Promise<{ entries: Entry[]; termsOf: Circumstances["termsOf"] }> {
  async function read(): Promise<Row> {
    const values = [hash, now, issuer ?? ZERO_ADDRESS];
    return (await pool().query<Row>({ name: "crowd", text: STATEMENT, values })).rows[0] as Row;
  }
  let row = await read();
  if (row.stale) {
    await inTurn(`crowd ${hash}`, () => db().$transaction((tx) => foldChanges(tx, hash, now)));
    // What has changed since then came after the question.
    row = await read();
  }
  return { entries: row.deciders.flat(), termsOf: termsAmong(row.terms) };
}
