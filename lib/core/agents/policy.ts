import type { ApprovalRule, Grant, GrantState } from "./grant";
import type { Intent, Reason, Ruling } from "./intent";

/** All that a decision depends on. */
export interface Situation {
  grant: Grant | null;
  state: GrantState;
  now: Date;
  tier: number;
  /** What was used before this intent. */
  spentToday: bigint;
  callsThisMinute: number;
  callsThisRun: number;
}

export interface Decision extends Ruling {
  /** The rules that must each be met, when approval is required. */
  approvals: ApprovalRule[];
  /** What it takes from the budget. */
  spends: bigint;
}

/** The one place where an intent is decided. It is pure, and whatever goes wrong in it is a denial. */
export function decide(intent: Intent, situation: Situation): Decision {
  const trace: Ruling["trace"] = [];
  const denial = (reason: Reason): Decision => ({ ...NOTHING, decision: "DENY", reason, trace });
  try {
    const { grant } = situation;
    const lapse = lapseOf(situation);
    trace.push({ rule: "grant", passed: !lapse, detail: lapse ?? `Active until ${grant?.expiresAt}` });
    if (lapse || !grant) return denial(lapse ?? "NO_GRANT");

    const enforced = { ...enforce(intent, grant, situation, trace), trace };
    if (grant.mode === "enforce" || enforced.decision === "ALLOW") return enforced;
    const wouldHave = { decision: enforced.decision, reason: enforced.reason };
    return { ...enforced, decision: "ALLOW", reason: "OBSERVED", approvals: [], wouldHave };
  } catch {
    return denial("POLICY_ERROR");
  }
}

/** Why the grant allows nothing at all, if that is so. This holds in observe mode too. */
export function lapseOf({
  grant,
  state,
  now,
}: Pick<Situation, "state" | "now"> & { grant: Pick<Grant, "expiresAt"> | null }): Reason | undefined {
  if (!grant) return "NO_GRANT";
  if (state !== "active") return state === "halted" ? "GRANT_HALTED" : "GRANT_REVOKED";
  return now.getTime() < Date.parse(grant.expiresAt) ? undefined : "GRANT_EXPIRED";
}

const NOTHING = { limit: null, used: null, approvals: [], spends: 0n };

function enforce(
  intent: Intent,
  grant: Grant,
  situation: Situation,
  trace: Ruling["trace"],
): Omit<Decision, "trace"> {
  const amount = BigInt(intent.amount ?? 0);
  if (amount < 0n) throw new RangeError("A negative amount would refill the budget.");
  const permissions = permissionsFor(intent, grant);
  const matched = permissions.map(({ action, target }) => `${action} on ${target}`).join(", ");
  trace.push({ rule: "allow", passed: permissions.length > 0, detail: matched || "No rule matches" });
  if (permissions.length === 0) return { ...NOTHING, decision: "DENY", reason: "NO_MATCHING_RULE" };

  type Limit = [
    rule: string,
    reason: Reason,
    limit: string | number | undefined,
    before: bigint | number,
    adds: bigint,
  ];
  const limits: Limit[] = [
    ["callsPerRun", "RUN_LIMIT", grant.callsPerRun, situation.callsThisRun, 1n],
    ["callsPerMinute", "RATE_LIMIT", grant.callsPerMinute, situation.callsThisMinute, 1n],
    ...permissions.map(({ ceiling }): Limit => ["ceiling", "OVER_CEILING", ceiling, 0n, amount]),
    ["dailyBudget", "OVER_BUDGET", grant.dailyBudget, situation.spentToday, amount],
  ];
  for (const [rule, reason, limit, before, adds] of limits) {
    if (limit === undefined) continue;
    const passed = adds === 0n || BigInt(before) + adds <= BigInt(limit);
    trace.push({ rule, passed, detail: `${BigInt(before) + adds} of ${limit}` });
    if (!passed)
      return {
        ...NOTHING,
        decision: "DENY",
        reason,
        limit: `${limit}`,
        used: `${rule === "ceiling" ? amount : before}`,
      };
  }

  const approvals = grant.approvals.filter(
    (rule) =>
      matchesAction(rule.action, intent.action) &&
      amount >= BigInt(rule.fromAmount) &&
      situation.tier < rule.belowTier,
  );
  for (const { action, threshold, reviewers } of approvals)
    trace.push({
      rule: "approval",
      passed: false,
      detail: `${action} needs ${threshold} of ${reviewers.length} reviewers`,
    });
  const spends = approvals.length > 0 ? 0n : amount;
  const budget = {
    limit: grant.dailyBudget ?? null,
    used: `${situation.spentToday + spends}`,
    approvals,
    spends,
  };
  return approvals.length > 0
    ? { ...budget, decision: "APPROVAL_REQUIRED", reason: "APPROVAL_RULE" }
    : { ...budget, decision: "ALLOW", reason: "WITHIN_GRANT" };
}

/** Whether enough of each rule's reviewers are among those who approved. */
export function isApproved(
  rules: Pick<ApprovalRule, "reviewers" | "threshold">[],
  approvers: string[],
): boolean {
  return rules.every(
    ({ reviewers, threshold }) => reviewers.filter((it) => approvers.includes(it)).length >= threshold,
  );
}

export function permissionsFor({ action, target = "" }: Intent, grant: Grant): Grant["allow"] {
  // An address is the same in either case. Any other target may not be.
  const fold = (text: string): string => (/^0x[0-9a-f]{40}$/i.test(text) ? text.toLowerCase() : text);
  return grant.allow.filter(
    (rule) => matchesAction(rule.action, action) && matches(fold(rule.target), fold(target)),
  );
}

/** Case must not matter, or `Deploy.Production` would slip past the approval rule for `deploy.production`. */
function matchesAction(pattern: string, action: string): boolean {
  return matches(pattern.toLowerCase(), action.toLowerCase());
}

/** `*` stands for any run of characters. No regular expression, so no pattern can take long. */
function matches(pattern: string, text: string): boolean {
  const [first = "", ...middle] = pattern.split("*");
  const last = middle.pop();
  if (last === undefined) return pattern === text;
  if (!text.startsWith(first)) return false;
  let at = first.length;
  for (const part of middle) {
    const found = text.indexOf(part, at);
    if (found === -1) return false;
    at = found + part.length;
  }
  return text.length - last.length >= at && text.endsWith(last);
}
