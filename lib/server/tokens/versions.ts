import type { Proof, Version } from "@/lib/core/proofs/proof";
import type { ChainView } from "../indexer/chain-view";
import { db } from "../platform/db/client";
import { presentTokens, withFees } from "./present";

const NEIGHBOURS = 10;

/** A proof's chain of versions, oldest first. Of a long one: the first, the newest and those near the proof. */
export async function versionsOf({ id, previousId, nextId }: Proof, view: ChainView): Promise<Version[]> {
  if (!previousId && !nextId) return [];
  // A version is always minted after the one that it supersedes, so the ids give the order.
  const chain = await db().$queryRaw<{ id: bigint }[]>`
    WITH RECURSIVE
      older(id) AS (SELECT ${id}::bigint UNION SELECT t."previousId" FROM "Token" t JOIN older USING (id)),
      newer(id) AS (SELECT ${id}::bigint UNION SELECT t."nextId" FROM "Token" t JOIN newer USING (id))
    SELECT id FROM (SELECT id FROM older UNION SELECT id FROM newer) ids WHERE id IS NOT NULL ORDER BY id`;
  const ids = chain.map((row) => row.id);
  const own = ids.indexOf(BigInt(id));
  const shown = ids.filter((_, at) => at === 0 || at === ids.length - 1 || Math.abs(at - own) <= NEIGHBOURS);
  const tokens = await db().token.findMany({
    where: { id: { in: shown } },
    orderBy: { id: "asc" },
    include: withFees,
  });
  return (await presentTokens(tokens, view)).map((proof) => ({
    number: ids.indexOf(BigInt(proof.id)) + 1,
    proof,
  }));
}
