import type { BatchProof, RecordProof, StampProof } from "@/lib/core/proofs/proof";
import { type Page, pageOf } from "@/lib/core/values/page";
import { chainView } from "../indexer/chain-view";
import { Prisma } from "../platform/db/generated/client";
import { findStamps } from "./present";

interface PageQuery {
  cursor?: string;
  limit: number;
}

/** An account's own stamps, the unlisted ones too. Newest first. */
export function listStamps(issuer: string, query: PageQuery): Promise<Page<StampProof>> {
  return list(Prisma.sql`s.issuer = ${issuer} AND record.id IS NULL`, query);
}

export function listRecords(issuer: string, query: PageQuery): Promise<Page<RecordProof>> {
  return list(Prisma.sql`s.issuer = ${issuer} AND record.id IS NOT NULL`, query);
}

async function list<Kind extends BatchProof>(
  which: Prisma.Sql,
  { cursor, limit }: PageQuery,
): Promise<Page<Kind>> {
  const older = cursor
    ? Prisma.sql`AND (s."createdAt", s.id) < (SELECT "createdAt", id FROM "Stamp" WHERE id = ${cursor})`
    : Prisma.empty;
  const selection = Prisma.sql`${which} ${older} ORDER BY s."createdAt" DESC, s.id DESC LIMIT ${limit + 1}`;
  return pageOf(await findStamps<Kind>(selection, await chainView()), limit);
}
