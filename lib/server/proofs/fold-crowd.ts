import { isDeepStrictEqual } from "node:util";
import { forEachPaced } from "@/lib/core/timing/pace";
import { ZERO_ADDRESS } from "@/lib/core/values/address";
import type { Hex } from "@/lib/core/values/hash";
import { isTokenId } from "@/lib/core/values/proof-reference";
import { sideOf } from "@/lib/core/verdicts/file-verdict";
import { byIssuer, decidersOf, earliestFirst, type Entry, standingsOf } from "@/lib/core/verdicts/standing";
import { loadTerms } from "../issuers/terms";
import type { Transaction } from "../platform/db/client";
import { Prisma } from "../platform/db/generated/client";
import { documentKey } from "../records/keyed-hashes";
import { stampEntries } from "../stamps/entries";
import { tokenEntries } from "../tokens/entries";

interface Change {
  /** Null where every proof counts as changed. */
  issuer: Hex | null;
  proofIds: string[];
}

/** Brings a crowd's standings up to date. It reads the proofs that changed, and an issuer's others only if it must. */
export async function foldChanges(tx: Transaction, hash: Hex, now: number): Promise<void> {
  await tx.$executeRaw`SELECT FROM "Crowd" WHERE hash = ${hash} FOR UPDATE`;
  const changes = await tx.$queryRaw<Change[]>`
    DELETE FROM "CrowdChange" WHERE hash = ${hash} RETURNING issuer, "proofIds"`;
  if (changes.some(({ issuer }) => issuer === null)) {
    await tx.crowdStanding.deleteMany({ where: { hash } });
    return save(tx, hash, byIssuer(await entriesOf(hash, {})), now);
  }

  const changedIds = new Set(changes.flatMap(({ proofIds }) => proofIds));
  const fresh = await entriesOf(hash, { ids: [...changedIds] });
  const kept = await tx.$queryRaw<{ deciders: Entry[] }[]>`
    WITH changed AS (DELETE FROM "CrowdStanding" WHERE hash = ${hash}
      AND (issuer = ANY(${changes.map(({ issuer }) => issuer)}::text[]) OR "recheckAt" < ${now}) RETURNING deciders)
    SELECT deciders FROM changed`;
  const deciders = kept.flatMap((row) => row.deciders);

  const freshById = new Map(fresh.map((entry) => [entry.id, entry]));
  const weakened = deciders.filter(
    (was) => changedIds.has(was.id) && !stillDecides(was, freshById.get(was.id)),
  );
  const issuers = [...new Set(weakened.map(({ issuer }) => issuer))];
  const groups = byIssuer([...deciders.filter(({ id }) => !changedIds.has(id)), ...fresh]);
  for (const issuer of issuers) groups.delete(issuer);
  const whole = issuers.length > 0 ? byIssuer(await entriesOf(hash, { issuers })) : [];
  await save(tx, hash, new Map([...groups, ...whole]), now);
}

/** If a deciding proof is taken back, one that was passed over may take its place. Reaching the chain is no such change. */
function stillDecides(was: Entry, is: Entry | undefined): boolean {
  const anchored = was.existedAt === null && { existedAt: is?.existedAt };
  return isDeepStrictEqual({ ...was, ...anchored }, is);
}

async function entriesOf(
  hash: Hex,
  { ids, issuers }: { ids?: string[]; issuers?: string[] },
): Promise<Entry[]> {
  if (ids?.length === 0) return [];
  const byIssuers = issuers ? Prisma.sql`AND s.issuer = ANY(${issuers})` : Prisma.empty;
  const ofFile = Prisma.sql`s.id IN (SELECT id FROM "Stamp" WHERE hash = ${hash} AND NOT unlisted
    UNION ALL SELECT "recordId" FROM "RecordKey" WHERE key = ${documentKey(hash)}) ${byIssuers}`;
  const tokens = await tokenEntries(hash, { ids: ids?.filter(isTokenId), issuers });
  return [...tokens, ...(await stampEntries(ids ? Prisma.sql`s.id = ANY(${ids})` : ofFile))];
}

async function save(tx: Transaction, hash: Hex, groups: Map<Hex, Entry[]>, now: number): Promise<void> {
  const [termsOf, issuers] = [await loadTerms(groups.keys()), [...groups]];
  const rows: object[] = [];
  await forEachPaced(issuers.length, (index) => {
    const [issuer, own] = issuers[index] as [Hex, Entry[]];
    const deciders = decidersOf(own, termsOf(issuer));
    const { id, existedAt, saidAt } = deciders.toSorted(earliestFirst)[0] as Entry;
    const [standing] = standingsOf(deciders, { now, termsOf });
    const side = standing && issuer !== ZERO_ADDRESS ? sideOf(standing.verdict) : "anonymous";
    const expiries = deciders.flatMap(({ record }) => record?.expiresAt ?? []).filter((time) => time >= now);
    const recheckAt = expiries.length > 0 ? Math.min(...expiries) : null;
    rows.push({ issuer, side, existedAt, saidAt, id, recheckAt, deciders });
  });
  // Padded, so that ids sort as they do in `earliestFirst`.
  await tx.$executeRaw`
    INSERT INTO "CrowdStanding" (hash, issuer, side, "existedAt", "saidAt", "firstId", "recheckAt", deciders)
    SELECT ${hash}, issuer, side, "existedAt", "saidAt", convert_to(lpad(id, 40), 'UTF8'), "recheckAt", deciders
    FROM jsonb_to_recordset(${JSON.stringify(rows)}::jsonb)
      AS given (issuer text, side text, "existedAt" float8, "saidAt" float8, id text, "recheckAt" float8, deciders jsonb)`;
}
