import { CHAIN_NOW } from "../indexer/chain-view";
import { db } from "../platform/db/client";
import type { Publication } from "./publication";

/** Notes that the service has the file for this window. From here on, a missed deadline is its own fault. */
export async function noteHandover({ tokenId, hash, deadline }: Publication): Promise<void> {
  await db().$executeRaw`
    INSERT INTO "WindowReview" AS review ("tokenId", hash, deadline, "handedAt")
    VALUES (${BigInt(tokenId)}, ${hash}, ${deadline}, ${CHAIN_NOW})
    ON CONFLICT ("tokenId", hash, deadline) DO UPDATE SET "handedAt" = excluded."handedAt"
    WHERE review."handedAt" IS NULL`;
}

/** For a holder who has taken the job away from the service. */
export async function forgetHandover({ tokenId, hash, deadline }: Publication): Promise<void> {
  await db().windowReview.deleteMany({ where: { tokenId: BigInt(tokenId), hash, deadline, owed: null } });
}
