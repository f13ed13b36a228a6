import type { BatchProof, RecordProof, StampProof } from "@/lib/core/proofs/proof";
import { searchWords, SHORTEST_CODE } from "@/lib/core/text/search";
import { type Page, pageOf } from "@/lib/core/values/page";
import { chainView } from "../indexer/chain-view";
import { Prisma } from "../platform/db/generated/client";
import { findStamps } from "./present";

interface PageQuery {
  cursor?: string;
  limit: number;
  q?: string;
}

/** An account's own stamps, the unlisted ones too. Newest first. */
export function listStamps(issuer: string, query: PageQuery): Promise<Page<StampProof>> {
  return list(Prisma.sql`s.issuer = ${issuer} AND record.id IS NULL`, query);
}

export function listRecords(issuer: string, query: PageQuery): Promise<Page<RecordProof>> {
  return list(Prisma.sql`s.issuer = ${issuer} AND record.id IS NOT NULL`, query);
}

/** A record's schema and public values, without accents. The site cannot read the private ones. */
const SHOWN_TEXT = Prisma.sql`translate(lower(regexp_replace(normalize(concat_ws(' ', schema.name,
  (SELECT string_agg(field ->> 'value', ' ') FROM json_array_elements(replace(record.disclosed, '\\u0000', '\\u0020')::json -> 'fields') field)
), NFKD), '[\\u0300-\\u036f]', '', 'g')), 'ς', 'σ')`;

function matching(word: string): Prisma.Sql {
  const inText = Prisma.sql`strpos(${SHOWN_TEXT}, ${word}) > 0`;
  return word.length < SHORTEST_CODE
    ? Prisma.sql`AND ${inText}`
    : Prisma.sql`AND (starts_with(s.hash, ${`0x${word.replace(/^0x/, "")}`}) OR starts_with(s.id, ${word}) OR ${inText})`;
}

async function list<Kind extends BatchProof>(
  which: Prisma.Sql,
  { cursor, limit, q = "" }: PageQuery,
): Promise<Page<Kind>> {
  const older = cursor
    ? Prisma.sql`AND (s."createdAt", s.id) < (SELECT "createdAt", id FROM "Stamp" WHERE id = ${cursor})`
    : Prisma.empty;
  const found = Prisma.join([which, ...searchWords(q).map(matching)], " ");
  const selection = Prisma.sql`${found} ${older} ORDER BY s."createdAt" DESC, s.id DESC LIMIT ${limit + 1}`;
  return pageOf(await findStamps<Kind>(selection, await chainView()), limit);
}
