import { createStampHasher } from "@/lib/core/stamps/stamp-hashing";
import { ZERO_ADDRESS } from "@/lib/core/values/address";
import type { Hex } from "@/lib/core/values/hash";
import { poolOf, rankOf } from "../accounts/site-quota";
import { db } from "../platform/db/client";
import { Prisma } from "../platform/db/generated/client";
import { withLock } from "../platform/db/lock";
import { type Quota, refundQuota, takeQuota } from "../platform/http/quota";
import { config } from "../platform/settings/config";
import { openKey } from "./kept-keys";

// A revocation holds on this site at once. Its relay to the chain costs gas, so it queues until quotas admit it.

const DAY = 86_400;
const MAX_AT_ONCE = 1_000;
const ISSUERS_PER_SWEEP = 20;

/**
 * Admits as many of an issuer's revocations as are allowed now. `caller` is whose quota that takes:
 * for anonymous stamps, a network address.
 */
export function admitFresh(issuer: Hex, caller: string, nullifier?: Hex): Promise<void> {
  return admit(issuer, caller, 1, nullifier ? Prisma.sql`AND r.nullifier = ${nullifier}` : Prisma.empty);
}

/** Works off the queue with half of the site's quota, so that a flood cannot hold back tomorrow's revocations. */
export async function admitQueued(): Promise<void> {
  // Steps through the index from issuer to issuer, however long their queues are.
  const issuers = await db().$queryRaw<{ issuer: Hex }[]>`
    WITH RECURSIVE queued AS (
      SELECT min("queuedFor") AS issuer FROM "RevocationRequest"
      UNION ALL
      SELECT (SELECT min("queuedFor") FROM "RevocationRequest" WHERE "queuedFor" > issuer) FROM queued WHERE issuer IS NOT NULL
    )
    SELECT issuer FROM queued WHERE issuer IS NOT NULL
    ORDER BY EXISTS (SELECT FROM "IssuerTerm" WHERE account = issuer AND until IS NULL) DESC, random() LIMIT ${ISSUERS_PER_SWEEP}`;
  for (const { issuer } of issuers) await admit(issuer, issuer, 0.5, Prisma.empty);
}

function admit(issuer: Hex, caller: string, share: number, only: Prisma.Sql): Promise<void> {
  return withLock("relay-queue", async () => {
    const queued = await db().$queryRaw<{ nullifier: Hex; key: Hex | null; sealedKey: Uint8Array | null }[]>`
      SELECT r.nullifier, r.key, s."sealedKey" FROM "RevocationRequest" r LEFT JOIN "Stamp" s USING (nullifier)
      WHERE r."queuedFor" = ${issuer} ${only} ORDER BY r."requestedAt" LIMIT ${MAX_AT_ONCE}`;
    const admitted = queued.slice(0, await allowance(issuer, caller, share, queued.length));
    if (admitted.length === 0) return;
    const hasher = await createStampHasher();
    const keys = admitted.map(
      ({ nullifier, key, sealedKey }) => key ?? openKey(sealedKey, nullifier, hasher),
    );
    await db().$executeRaw`
      UPDATE "RevocationRequest" r SET key = coalesce(r.key, given.key), "queuedFor" = NULL
      FROM unnest(${admitted.map(({ nullifier }) => nullifier)}::text[], ${keys}::text[]) AS given (nullifier, key)
      WHERE r.nullifier = given.nullifier`;
  });
}

async function allowance(issuer: Hex, caller: string, share: number, wanted: number): Promise<number> {
  const { REVOCATIONS_PER_DAY, SITE_REVOCATIONS_PER_DAY } = config();
  const pool = poolOf(await rankOf(issuer === ZERO_ADDRESS ? undefined : issuer));
  // An approved issuer has as much to itself as all strangers have together.
  const limit = pool ? REVOCATIONS_PER_DAY : Math.max(REVOCATIONS_PER_DAY, SITE_REVOCATIONS_PER_DAY);
  const own: Quota = { name: "relayed revocations", limit, seconds: DAY };
  const taken = await takeQuota(own, caller, wanted);
  if (!pool || taken === 0) return taken;

  const ofSite = {
    name: "relayed revocations on this site",
    limit: Math.ceil(SITE_REVOCATIONS_PER_DAY * share),
  };
  const allowed = await takeQuota({ ...ofSite, seconds: DAY }, pool, taken);
  if (allowed < taken) await refundQuota(own, caller, taken - allowed);
  return allowed;
}
