import { hashTypedData } from "viem";
import type { z } from "zod";
import {
  type ApprovalRequest,
  type DecidedIntent,
  type Reason,
  reasonWords,
  type reviewInput,
  reviewTypedData,
} from "@/lib/core/agents/intent";
import { decide, isApproved } from "@/lib/core/agents/policy";
import { SealstoneError } from "@/lib/core/errors";
import { isSignedBy } from "../accounts/signatures";
import { type LogWriter, withLog } from "../audit/log";
import { appendEvents } from "../events/append";
import { atomically, db } from "../platform/db/client";
import { Prisma } from "../platform/db/generated/client";
import type { Job } from "../platform/jobs/job";
import { config } from "../platform/settings/config";
import { presentIntent, readIntent, recordDecision, type StoredIntent, updateIntent } from "./intent-store";
import { changeUsage, readStanding, situationOf } from "./standing";

const hasApproval = ({ approval }: StoredIntent): boolean => approval !== undefined;

/** For whoever has the link. It leaves out the receipt, which is the agent's to use. */
export async function getApproval(id: string): Promise<ApprovalRequest> {
  const intent = presentIntent(await expireIfDue(await readIntent(id, hasApproval)));
  const shown = await db().approval.findUnique({ where: { id }, select: { arguments: true } });
  return { ...intent, receipt: undefined, arguments: shown?.arguments ?? undefined };
}

export async function review(
  id: string,
  { reviewer, verdict, signature }: z.infer<typeof reviewInput>,
): Promise<DecidedIntent> {
  const asked = await expireIfDue(await readIntent(id, hasApproval));
  if (!asked.approval?.requirements.some(({ reviewers }) => reviewers.includes(reviewer)))
    throw new SealstoneError("Forbidden", `${reviewer} is not a reviewer of this request.`);
  const { CHAIN_ID: chainId } = config();
  if (!(await isSignedBy(reviewer, hashTypedData(reviewTypedData(chainId, asked, verdict)), signature)))
    throw new SealstoneError("Forbidden", `This is not the signature of ${reviewer} on this request.`);

  const reviewed = await withLog(asked.account, async (log) => {
    const intent = await readIntent(id);
    const approval = intent.approval as NonNullable<StoredIntent["approval"]>;
    const earlier = approval.reviews.find((it) => it.reviewer === reviewer);
    if (earlier?.verdict === verdict) return intent;
    if (intent.decision !== "APPROVAL_REQUIRED" || isLate(intent, log.now))
      throw new SealstoneError(
        "Conflict",
        `This request is closed. ${reasonWords[isLate(intent, log.now) ? "APPROVAL_EXPIRED" : intent.reason]}`,
      );

    // A reviewer may still turn an approval into a rejection.
    approval.reviews = [...approval.reviews.filter((it) => it !== earlier), { reviewer, verdict }];
    log.add(
      "review",
      {
        intentId: id,
        intent: intent.intent,
        intentHash: intent.intentHash,
        reviewer,
        verdict,
        chainId,
        signature,
      },
      true,
    );
    if (verdict === "reject") return deny(log, intent, "REJECTED");
    log.write(
      Prisma.sql`INSERT INTO "Reviewer" (address, owner) VALUES (${reviewer}, ${intent.account}) ON CONFLICT DO NOTHING`,
    );
    const approvers = approval.reviews.map((it) => it.reviewer);
    return isApproved(approval.requirements, approvers)
      ? decideApproved(log, intent)
      : updateIntent(log, intent);
  });
  await tellOwner(reviewed);
  return { ...presentIntent(reviewed), receipt: undefined };
}

/** Approval lifts only the approval rules. The grant may have been halted meanwhile, or its budget spent. */
async function decideApproved(log: LogWriter, intent: StoredIntent): Promise<StoredIntent> {
  const standing = await readStanding(intent.keyId, log.now);
  if (!standing.grant || standing.grantHash !== intent.kept.grantHash)
    return deny(log, intent, "GRANT_CHANGED");
  // Its call was counted when it was asked.
  const grant = { ...standing.grant, approvals: [], callsPerMinute: undefined, callsPerRun: undefined };
  const ruling = decide(intent.intent, situationOf({ ...standing, grant }, log.now));
  const reason = ruling.decision === "ALLOW" ? "APPROVED" : ruling.reason;
  const trace = [...ruling.trace, { rule: "approval", passed: true, detail: "Enough reviewers approved" }];
  const decided = await recordDecision(log, intent, { ...ruling, reason, trace }, true);
  changeUsage(log, standing, { spends: ruling.spends });
  return updateIntent(log, decided.intent);
}

async function deny(log: LogWriter, intent: StoredIntent, reason: Reason): Promise<StoredIntent> {
  return updateIntent(
    log,
    (await recordDecision(log, intent, { ...intent, decision: "DENY", reason })).intent,
  );
}

function isLate({ decision, approval }: StoredIntent, now: Date): boolean {
  return decision === "APPROVAL_REQUIRED" && now.getTime() >= Date.parse(approval?.expiresAt ?? "");
}

export async function expireIfDue(asked: StoredIntent): Promise<StoredIntent> {
  if (!isLate(asked, new Date())) return asked;
  const expired = await withLog(asked.account, async (log) => {
    const intent = await readIntent(asked.id);
    return isLate(intent, log.now) ? deny(log, intent, "APPROVAL_EXPIRED") : intent;
  });
  await tellOwner(expired);
  return expired;
}

/** Closes the approvals that nobody looks at any more. */
export const expireApprovalsJob: Job = {
  name: "expire-approvals",
  concurrency: 1,
  everySeconds: () => 60,
  async run() {
    const late = await db().approval.findMany({
      where: { open: true, expiresAt: { lte: new Date() } },
      select: { id: true },
      take: 1_000,
    });
    for (const { id } of late) await expireIfDue(await readIntent(id));
  },
};

export function tellOwner({ id, account, decision, reason, approvalUrl }: DecidedIntent): Promise<void> {
  const type = decision === "APPROVAL_REQUIRED" ? "approval.requested" : "approval.closed";
  const data = { intentId: id, decision, reason, approvalUrl };
  return atomically((tx) =>
    appendEvents(tx, [{ accounts: [account], type, proofId: "", data, source: `${type}:${id}` }]),
  );
}
