import { ZERO_ADDRESS } from "@/lib/core/values/address";
import type { Hex } from "@/lib/core/values/hash";
import { partsOf } from "@/lib/core/values/parts";
import { judgeFile, sideOf } from "@/lib/core/verdicts/file-verdict";
import { appendEvents, type NewEvent } from "../events/append";
import { type ChainView, restingChainView } from "../indexer/chain-view";
import { db } from "../platform/db/client";
import type { Prisma } from "../platform/db/generated/client";
import { historyOf } from "../proofs/file-history";
import { verifyMany } from "../proofs/verify-many";
import { fileOfRecord } from "../records/document-file";

/**
 * Tells those who stand behind a file that is now disputed. `touched` selects (hash, revokedId, blockNumber).
 * False while the chain cannot be read: half a history could look like a dispute.
 */
export async function tellOfDisputes(touched: Prisma.Sql): Promise<boolean> {
  const files = await candidates(touched);
  if (files.size === 0) return true;
  const view = await restingChainView();
  if (view.unreadable) return false;
  for (const part of partsOf([...files.keys()], 1_000)) {
    const events: NewEvent[] = [];
    for (const { hash, disputed } of await verifyMany(part))
      if (disputed) events.push(...(await eventsOf(hash, view, files.get(hash))));
    if (events.length > 0) await db().$transaction((tx) => appendEvents(tx, events));
  }
  return true;
}

/** A dispute takes a no, which nearly every file lacks. Gives each file with the block that touched it. */
async function candidates(touched: Prisma.Sql): Promise<Map<Hex, number | undefined>> {
  const rows = await db().$queryRaw<{ hash: Hex; documentId: string | null; blockNumber: number | null }[]>`
    WITH touched AS (${touched})
    SELECT hash, NULL AS "documentId", "blockNumber"
    FROM (SELECT hash, max("blockNumber") AS "blockNumber" FROM touched GROUP BY hash) file
    WHERE EXISTS (SELECT FROM "Token" t WHERE t.hash = file.hash AND coalesce("revokedAt", "supersededAt") IS NOT NULL)
      OR EXISTS (SELECT FROM "Stamp" s WHERE s.hash = file.hash AND NOT unlisted AND (
        EXISTS (SELECT FROM "RevocationRequest" r WHERE r.nullifier = s.nullifier)
        OR EXISTS (SELECT FROM "RevokedNullifier" r WHERE r.nullifier = s.nullifier)))
    UNION ALL SELECT hash, id, "blockNumber" FROM touched JOIN "Record" ON id = "revokedId" WHERE "sealedFile" IS NOT NULL`;
  const files = new Map<Hex, number | undefined>();
  for (const { hash, documentId, blockNumber } of rows) {
    const file = documentId ? (await fileOfRecord(documentId))?.hash : hash;
    if (file) files.set(file, blockNumber ?? undefined);
  }
  return files;
}

async function eventsOf(hash: Hex, view: ChainView, blockNumber?: number): Promise<NewEvent[]> {
  const { disputed, standings } = judgeFile((await historyOf(hash, view)).standings);
  return standings
    .filter(({ issuer, verdict }) => disputed && issuer !== ZERO_ADDRESS && sideOf(verdict) === "yes")
    .map(({ issuer, proofId }) => ({
      accounts: [issuer],
      type: "proof.disputed",
      proofId,
      // A record keeps its file's hash from the database.
      data: proofId.startsWith("rec_") ? {} : { hash },
      // Once for each of its own proofs, however often others change their minds.
      source: `dispute:${proofId}`,
      blockNumber,
    }));
}
