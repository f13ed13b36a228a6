import { hashTypedData, type TypedDataDefinition } from "viem";
import { z } from "zod";
import {
  GRANT_CLOCK_SLACK_MS,
  grantInput,
  type GrantState,
  grantStateSchema,
  grantTypedData,
} from "../agents/grant";
import { intentHash, intentInput, reviewTypedData } from "../agents/intent";
import { decide, isApproved } from "../agents/policy";
import { TIERS } from "../agents/trust";
import { parseAddress } from "../values/address";
import type { Hex } from "../values/hash";
import { addressInput, hashSchema, signatureInput } from "../values/schemas";
import { type AuditEntry, entryLabels } from "./audit-log";
import { receiptDiffers } from "./audit-receipt";

/** What an entry says that a wallet signed. */
export interface SignedClaim {
  signer: Hex;
  data: TypedDataDefinition;
  signature: Hex;
}

/** `problem` and `doubt` continue a sentence that starts with the entry's number. A doubt may have an honest cause. */
export interface AuthorityFinding {
  problem?: string;
  doubt?: string;
  claim?: SignedClaim;
}

const signed = { chainId: z.int().positive(), signature: signatureInput };
const asked = { intentId: z.string(), intent: intentInput, intentHash: hashSchema };
const timeSchema = z.iso.datetime({ offset: true });
const grantData = z.object({
  ...signed,
  keyId: z.string().optional(),
  grant: grantInput,
  grantHash: hashSchema,
});
const changeData = z.object({ keyId: z.string(), state: grantStateSchema });
const reviewData = z.object({
  ...signed,
  ...asked,
  reviewer: addressInput,
  verdict: z.enum(["approve", "reject", "override"]),
});
const allowData = z.object({
  ...asked,
  keyId: z.string(),
  grantHash: hashSchema.nullable(),
  reason: z.enum(["WITHIN_GRANT", "OBSERVED", "APPROVED", "OVERRIDDEN"]),
});

/** Usage and trust are the server's word, so an entry gets the benefit of the doubt on both. */
const MOST_LENIENT = { tier: TIERS.length - 1, spentToday: 0n, callsThisMinute: 0, callsThisRun: 0 };
/** Two instances write one log, and their clocks may differ by this much unremarked. */
const CLOCK_JITTER_MS = 60_000;

const MALFORMED = { problem: "lacks what such an entry must hold" };

/** A log's entry, with its account checksummed and its time in milliseconds. */
interface Step {
  owner: Hex;
  at: number;
  data: AuditEntry["data"];
}

/** A key's latest grant. */
type HeldGrant = z.infer<typeof grantData> & { state: GrantState; loggedAt: number };

/** An intent that waited for approval or was reviewed. It is kept for good, since a signature can be copied. */
interface Asking {
  state: "open" | "denied" | "allowed";
  said: Map<Hex, string>;
  reviewedAt: number;
  request?: { keyId: unknown; grantHash: unknown; at: number };
}

/** Follows a log in order, and holds each ALLOW against the grants and reviews before it. The caller checks each `claim`. */
export function followAuthority(): (entry: AuditEntry) => AuthorityFinding {
  const grants = new Map<string, HeldGrant>();
  const askings = new Map<string, Asking>();
  let latest = -Infinity;

  // Both are in what a reviewer signs.
  const keyOf = (data: Step["data"]): string => `${data.intentId} ${data.intentHash}`;
  function askingOf(data: Step["data"]): Asking {
    const asking = askings.get(keyOf(data)) ?? { state: "open", said: new Map(), reviewedAt: -Infinity };
    askings.set(keyOf(data), asking);
    return asking;
  }

  function takeGrant({ owner, at, data }: Step): AuthorityFinding {
    const given = grantData.safeParse(data).data;
    if (!given) return MALFORMED;
    const { grant, chainId, keyId = grant.keyId } = given;
    const typed = grantTypedData(chainId, grant);
    if (hashTypedData(typed) !== given.grantHash)
      return { problem: "has a grant that differs from its hash" };
    if (keyId !== grant.keyId) return { problem: "has a grant that was signed for another key" };
    if (at < Date.parse(grant.issuedAt) - GRANT_CLOCK_SLACK_MS)
      return { problem: "is dated before its grant was issued" };
    const before = grants.get(keyId)?.grant;
    if (before && Date.parse(before.issuedAt) >= Date.parse(grant.issuedAt))
      return { problem: "has a grant that is no later than the one it replaces" };
    grants.set(keyId, { ...given, state: "active", loggedAt: at });
    return { claim: { signer: owner, data: typed, signature: given.signature } };
  }

  function takeChange({ data }: Step): AuthorityFinding {
    const given = changeData.safeParse(data).data;
    if (!given) return MALFORMED;
    const held = grants.get(given.keyId);
    if (!held) return { problem: "changes a grant that the log does not hold" };
    if (held.state === "revoked") return { problem: "changes a grant that was revoked for good" };
    held.state = given.state;
    return {};
  }

  function takeReview({ owner, at, data }: Step): AuthorityFinding {
    const given = reviewData.safeParse(data).data;
    if (!given || intentHash(given.intent) !== given.intentHash) return MALFORMED;
    const { intentId: id, intent, reviewer, verdict, chainId, signature } = given;
    if (verdict === "override" && reviewer !== owner)
      return { problem: "is an override by another than the owner" };
    const asking = askingOf(given);
    if (asking.state === "allowed" || (asking.state === "denied" && verdict !== "override"))
      return { problem: "replays a review of an intent that was decided before" };
    if (verdict === "approve" && asking.said.get(reviewer) === "reject")
      return { problem: "replays an approval that its reviewer took back" };
    asking.said.set(reviewer, verdict);
    asking.reviewedAt = Math.max(asking.reviewedAt, at);
    return {
      claim: { signer: reviewer, data: reviewTypedData(chainId, { id, intent }, verdict), signature },
    };
  }

  function takeDecision(step: Step): AuthorityFinding {
    const { owner, at, data } = step;
    if (receiptDiffers(owner, data)) return { problem: "holds the receipt of another decision or account" };
    if (data.decision === "APPROVAL_REQUIRED") {
      askingOf(data).request ??= { keyId: data.keyId, grantHash: data.grantHash, at };
      return {};
    }
    const asking = askings.get(keyOf(data));
    if (data.decision !== "ALLOW" && data.decision !== "DENY") return MALFORMED;
    const finding = data.decision === "ALLOW" ? judgeAllow(step, asking) : {};
    if (asking) {
      asking.state = data.decision === "DENY" && asking.state !== "allowed" ? "denied" : "allowed";
      asking.said.clear();
    }
    return finding;
  }

  function judgeAllow({ owner, at, data }: Step, asking: Asking | undefined): AuthorityFinding {
    const given = allowData.safeParse(data).data;
    if (!given || intentHash(given.intent) !== given.intentHash) return MALFORMED;
    if (asking?.request && asking.request.keyId !== given.keyId)
      return { problem: "allows one key what another key asked for" };
    if (asking && at < asking.reviewedAt - GRANT_CLOCK_SLACK_MS)
      return { problem: "is dated before the reviews that it rests on" };
    const doubt =
      at < latest - CLOCK_JITTER_MS ? "is dated before an earlier entry, so its time is in doubt" : undefined;
    if (given.reason === "OVERRIDDEN")
      return asking?.said.get(owner) === "override"
        ? { doubt }
        : { problem: "names an override that the owner did not sign" };

    const held = grants.get(given.keyId);
    if (held?.grantHash !== given.grantHash)
      return { problem: "allows an action, but not under its key's latest signed grant" };
    if (at < Math.max(Date.parse(held.grant.issuedAt), held.loggedAt) - GRANT_CLOCK_SLACK_MS)
      return { problem: "is dated before its grant" };
    const problem = outsideGrant(given, held, at, asking);
    if (problem) return { problem };
    return {
      doubt: at < held.loggedAt ? "is dated a little before its grant, so its time is in doubt" : doubt,
    };
  }

  const takers = new Map([
    ["grant.signed", takeGrant],
    ["grant.changed", takeChange],
    ["review", takeReview],
    ["decision", takeDecision],
  ]);
  let [account, owner] = ["", "0x" as Hex];
  return (entry) => {
    if (!timeSchema.safeParse(entry.time).success) return MALFORMED;
    if (!Object.hasOwn(entryLabels, entry.type))
      return { doubt: "is of a type that this verifier does not know. Get a newer verifier" };
    if (entry.account !== account) [account, owner] = [entry.account, parseAddress(entry.account)];
    const at = Date.parse(entry.time);
    const finding = takers.get(entry.type)?.({ owner, at, data: entry.data }) ?? {};
    latest = Math.max(latest, at);
    return finding;
  };
}

function outsideGrant(
  given: z.infer<typeof allowData>,
  { grant, grantHash, state }: HeldGrant,
  at: number,
  asking: Asking | undefined,
): string | undefined {
  const ruling = decide(given.intent, { ...MOST_LENIENT, grant, state, now: new Date(at) });
  if (ruling.decision === "DENY") return `allows what its grant does not (${ruling.reason})`;

  const said = [...(asking?.said ?? [])];
  const approvers = said.flatMap(([reviewer, verdict]) => (verdict === "approve" ? reviewer : []));
  // An intent that waited, or that is called approved, needs some rule met even if none applies at the top tier.
  const needsSome = given.reason === "APPROVED" || asking !== undefined;
  const hasApprovals =
    isApproved(ruling.approvals, approvers) &&
    (!needsSome || grant.approvals.some((rule) => isApproved([rule], approvers))) &&
    !said.some(([, verdict]) => verdict === "reject");
  if (!hasApprovals) return "allows an action without the approvals that its grant asks for";

  const request = asking?.request;
  if (request && request.grantHash !== grantHash)
    return "uses approvals that were asked for under another grant";
  return request && at >= request.at + grant.approvalSeconds * 1000
    ? "allows an action after the time for its approval ran out"
    : undefined;
}
