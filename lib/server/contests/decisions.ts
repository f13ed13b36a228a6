import { z } from "zod";
import { isSealstoneError, SealstoneError } from "@/lib/core/errors";
import type { Proof } from "@/lib/core/proofs/proof";
import type { ContestReview, Decision, DecisionInput } from "@/lib/core/site/contest";
import { isoTime } from "@/lib/core/text/format";
import type { Hex } from "@/lib/core/values/hash";
import type { Page } from "@/lib/core/values/page";
import { withLog } from "../audit/log";
import { fingerprintOf } from "../moderation/moderation";
import { atomically, db } from "../platform/db/client";
import type { Decision as DecisionRow } from "../platform/db/generated/client";
import { getProof } from "../proofs/get-proof";
import { presentContest } from "./contests";

const PAGE_SIZE = 20;

export const contestIdInput = z.coerce.number().pipe(z.int32().positive());

export const contestQuerySchema = z.object({
  state: z.enum(["open", "decided"]).default("open"),
  proofId: z
    .string()
    .trim()
    .regex(/^\w{1,80}$/, "This is not a proof's id.")
    .optional(),
  cursor: contestIdInput.optional(),
});

/** Newest first. */
export async function listContests({
  state,
  proofId,
  cursor,
}: z.infer<typeof contestQuerySchema>): Promise<Page<ContestReview>> {
  const found = await db().contest.findMany({
    where: { proofId, decisionId: state === "open" ? null : { not: null }, id: { lt: cursor } },
    orderBy: { id: "desc" },
    take: PAGE_SIZE + 1,
    include: { decision: true },
  });
  const rows = found.slice(0, PAGE_SIZE);
  const ids = [...new Set(rows.map((row) => row.proofId))];
  const [proofs, decisions] = await Promise.all([
    Promise.all(ids.map(findProof)),
    db().decision.findMany({ where: { proofId: { in: ids } }, orderBy: { id: "asc" } }),
  ]);
  const items = rows.map((row) => ({
    ...presentContest(row),
    proof:
      proofs.find((proof) => proof?.id === row.proofId && fingerprintOf(proof) === row.fingerprint) ?? null,
    decisions: decisions
      .filter((decision) => decision.proofId === row.proofId && decision.fingerprint === row.fingerprint)
      .map(presentDecision),
  }));
  return { items, nextCursor: (found.length > PAGE_SIZE && items.at(-1)?.id) || null };
}

/** Records a decision, and closes the contest if it is open. Other contests of the proof may have other reasons. */
export function decide(contestId: number, admin: Hex, input: DecisionInput): Promise<Decision> {
  return withLog(admin, (log) =>
    atomically(async (tx) => {
      const contest = await tx.contest.findUnique({ where: { id: contestId } });
      if (!contest) throw new SealstoneError("NotFound", `There is no contest ${contestId}.`);
      const { proofId, fingerprint } = contest;
      const decision = await tx.decision.create({ data: { proofId, fingerprint, admin, ...input } });
      const closed = await tx.contest.updateMany({
        where: { id: contestId, decisionId: null },
        data: { decisionId: decision.id },
      });
      if (closed.count === 0 && input.action === "dismiss") {
        throw new SealstoneError("Conflict", "This contest has already been decided.");
      }
      log.add("contest.decided", { contestId, proofId, decisionId: decision.id, ...input });
      await log.commit(tx);
      return presentDecision(decision);
    }),
  );
}

function findProof(id: string): Promise<Proof | null> {
  return getProof(id).catch((error: unknown) => {
    if (isSealstoneError(error, "ProofNotFound")) return null;
    throw error;
  });
}

function presentDecision({ id, action, text, admin, decidedAt }: DecisionRow): Decision {
  return { id: `${id}`, action, text, admin: admin as Hex, decidedAt: isoTime(decidedAt) };
}
