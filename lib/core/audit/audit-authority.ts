import { hashTypedData, type TypedDataDefinition } from "viem";
import { z } from "zod";
import { grantInput, grantTypedData } from "../agents/grant";
import { intentHash, intentInput, reviewTypedData } from "../agents/intent";
import { decide, isApproved } from "../agents/policy";
import { TIERS } from "../agents/trust";
import type { Hex } from "../values/hash";
import { addressSchema, hashSchema, signatureInput } from "../values/schemas";
import type { AuditEntry } from "./audit-log";

/** What an entry says that a wallet signed. */
export interface SignedClaim {
  signer: Hex;
  data: TypedDataDefinition;
  signature: Hex;
}

/** `problem` continues a sentence that starts with the entry's number. */
export type AuthorityFinding =
  { problem: string; claim?: undefined } | { problem?: undefined; claim?: SignedClaim };

const signed = { chainId: z.int().positive(), signature: signatureInput };
const asked = { intentId: z.string(), intent: intentInput, intentHash: hashSchema };
const grantData = z.object({ ...signed, grant: grantInput, grantHash: hashSchema });
const reviewData = z.object({
  ...signed,
  ...asked,
  reviewer: addressSchema,
  verdict: z.enum(["approve", "reject", "override"]),
});
const allowData = z.object({
  ...asked,
  keyId: z.string(),
  grantHash: hashSchema.nullable(),
  reason: z.string(),
});

/** Usage and trust are the server's word, so an entry gets the benefit of the doubt on both. */
const MOST_LENIENT = {
  state: "active",
  tier: TIERS.length - 1,
  spentToday: 0n,
  callsThisMinute: 0,
  callsThisRun: 0,
} as const;

const MALFORMED = { problem: "lacks what such an entry must hold" };

/** Follows a log in order, and holds each ALLOW against the grants and reviews before it. The caller checks each `claim`. */
export function followAuthority(): (entry: AuditEntry) => AuthorityFinding {
  /** Each key's latest grant. */
  const grants = new Map<string, z.infer<typeof grantData>>();
  /** Each reviewer's last word on an intent that is not decided yet. */
  const reviews = new Map<string, Map<Hex, string>>();
  const keyOf = (data: Record<string, unknown>): string => `${data.intentId} ${data.intentHash}`;

  function takeGrant({ account, data }: AuditEntry): AuthorityFinding {
    const given = grantData.safeParse(data).data;
    if (!given) return MALFORMED;
    const typed = grantTypedData(given.chainId, given.grant);
    if (hashTypedData(typed) !== given.grantHash)
      return { problem: "has a grant that differs from its hash" };
    const before = grants.get(given.grant.keyId)?.grant;
    if (before && Date.parse(before.issuedAt) >= Date.parse(given.grant.issuedAt))
      return { problem: "has a grant that is no later than the one it replaces" };
    grants.set(given.grant.keyId, given);
    return { claim: { signer: account, data: typed, signature: given.signature } };
  }

  function takeReview({ account, data }: AuditEntry): AuthorityFinding {
    const given = reviewData.safeParse(data).data;
    if (!given || intentHash(given.intent) !== given.intentHash) return MALFORMED;
    const { intentId: id, intent, reviewer, verdict, chainId, signature } = given;
    if (verdict === "override" && reviewer !== account)
      return { problem: "is an override by another than the owner" };
    reviews.set(keyOf(given), (reviews.get(keyOf(given)) ?? new Map()).set(reviewer, verdict));
    return {
      claim: { signer: reviewer, data: reviewTypedData(chainId, { id, intent }, verdict), signature },
    };
  }

  function takeDecision({ account, time, data }: AuditEntry): AuthorityFinding {
    const said = reviews.get(keyOf(data)) ?? new Map<Hex, string>();
    reviews.delete(keyOf(data));
    if (data.decision !== "ALLOW") return {};
    const given = allowData.safeParse(data).data;
    if (!given || intentHash(given.intent) !== given.intentHash) return MALFORMED;
    if (given.reason === "OVERRIDDEN")
      return said.get(account) === "override"
        ? {}
        : { problem: "names an override that the owner did not sign" };

    const { grant, grantHash } = grants.get(given.keyId) ?? {};
    if (!grant || grantHash !== given.grantHash)
      return { problem: "allows an action, but not under its key's latest signed grant" };
    const { decision, reason, approvals } = decide(given.intent, {
      ...MOST_LENIENT,
      grant,
      now: new Date(time),
    });
    if (decision === "DENY") return { problem: `allows what its grant does not (${reason})` };
    const approvers = [...said].flatMap(([reviewer, verdict]) => (verdict === "approve" ? reviewer : []));
    const someRuleIsMet = grant.approvals.some((rule) => isApproved([rule], approvers));
    return isApproved(approvals, approvers) && (given.reason !== "APPROVED" || someRuleIsMet)
      ? {}
      : { problem: "allows an action without the approvals that its grant asks for" };
  }

  return (entry) => {
    if (entry.type === "grant.signed") return takeGrant(entry);
    if (entry.type === "review") return takeReview(entry);
    return entry.type === "decision" ? takeDecision(entry) : {};
  };
}
