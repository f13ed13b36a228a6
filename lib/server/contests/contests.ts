import { SealstoneError } from "@/lib/core/errors";
import type { Contest } from "@/lib/core/site/contest";
import { isoTime } from "@/lib/core/text/format";
import type { Hex } from "@/lib/core/values/hash";
import type { Page } from "@/lib/core/values/page";
import { appendEvents } from "../events/append";
import { fingerprintOf } from "../moderation/moderation";
import { atomically, db } from "../platform/db/client";
import type { Contest as ContestRow, Decision as DecisionRow } from "../platform/db/generated/client";
import type { Quota } from "../platform/http/quota";
import { getProof } from "../proofs/get-proof";

export const accountContests: Quota = { name: "contests", limit: 10, seconds: 86_400 };
/** Wallets are free, so the network address has a limit too. */
export const networkContests: Quota = {
  name: "contests from one network address",
  limit: 100,
  seconds: 86_400,
};

/** `spendQuota` is called last, so that a refused contest costs nothing. */
export async function openContest(
  proofId: string,
  contester: Hex,
  reason: string,
  spendQuota: () => Promise<void>,
): Promise<Contest> {
  const proof = await getProof(proofId);
  const mine = { proofId, fingerprint: fingerprintOf(proof), contester };
  if (await db().contest.findFirst({ where: { ...mine, decisionId: null } })) {
    throw new SealstoneError(
      "Conflict",
      "You have already contested this proof, and an admin has yet to decide.",
    );
  }
  await spendQuota();
  return atomically(async (tx) => {
    const contest = await tx.contest.create({ data: { ...mine, reason } });
    // Who contested it, and why, is for the admins alone.
    const event = {
      type: "proof.contested",
      proofId,
      data: { hash: proof.hash },
      source: `contest:${contest.id}`,
    } as const;
    await appendEvents(tx, [{ ...event, accounts: [proof.issuer, proof.owner] }]);
    return presentContest({ ...contest, decision: null });
  });
}

export async function ownContests(proofId: string, contester: Hex): Promise<Page<Contest>> {
  const rows = await db().contest.findMany({
    where: { proofId, fingerprint: fingerprintOf(await getProof(proofId)), contester },
    orderBy: { id: "desc" },
    include: { decision: true },
  });
  return { items: rows.map(presentContest), nextCursor: null };
}

export function presentContest(row: ContestRow & { decision: DecisionRow | null }): Contest {
  return {
    id: `${row.id}`,
    proofId: row.proofId,
    contester: row.contester as Hex,
    reason: row.reason,
    createdAt: isoTime(row.createdAt),
    outcome: row.decision?.action ?? null,
  };
}
