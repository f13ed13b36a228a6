import type { StampProof } from "@/lib/core/proof";
import { type Page, pageOf } from "@/lib/core/page";
import { Prisma } from "../db/generated/client";
import { chainView } from "../indexer/chain-view";
import { findStamps } from "./present";

/** An account's own stamps, the unlisted ones too. Newest first. */
export async function listStamps(
  issuer: string,
  { cursor, limit }: { cursor?: string; limit: number },
): Promise<Page<StampProof>> {
  const older = cursor
    ? Prisma.sql`AND (s."createdAt", s.id) < (SELECT "createdAt", id FROM "Stamp" WHERE id = ${cursor})`
    : Prisma.empty;
  const selection = Prisma.sql`s.issuer = ${issuer} ${older} ORDER BY s."createdAt" DESC, s.id DESC LIMIT ${limit + 1}`;
  return pageOf(await findStamps(selection, await chainView()), limit);
}
