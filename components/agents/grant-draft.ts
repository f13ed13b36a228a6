import { type Grant, grantInput, type GrantInput } from "@/lib/core/agents/grant";
import { SealstoneError } from "@/lib/core/errors";

type Rules = Omit<GrantInput, "keyId" | "issuedAt" | "expiresAt">;

/** A grant as its form holds it: all text, and empty for no limit. */
export interface GrantDraft {
  allow: Record<"action" | "target" | "ceiling", string>[];
  approvals: Record<"action" | "fromAmount" | "belowTier" | "reviewers" | "threshold", string>[];
  limits: Record<
    "dailyBudget" | "callsPerMinute" | "callsPerRun" | "approvalMinutes" | "agent" | "days" | "mode",
    string
  >;
}

const text = (value?: string | number): string => `${value ?? ""}`;

export function draftOf(rules: Rules, days = 30): GrantDraft {
  return {
    allow: rules.allow.map(({ action, target = "*", ceiling }) => ({
      action,
      target,
      ceiling: text(ceiling),
    })),
    approvals: (rules.approvals ?? []).map(
      ({ action = "*", fromAmount = 0, belowTier = 8, reviewers, threshold = 1 }) => ({
        ...{ action, fromAmount: text(fromAmount), belowTier: text(belowTier) },
        ...{ reviewers: reviewers.join("\n"), threshold: text(threshold) },
      }),
    ),
    limits: {
      ...{
        dailyBudget: text(rules.dailyBudget),
        callsPerMinute: text(rules.callsPerMinute),
        callsPerRun: text(rules.callsPerRun),
      },
      ...{
        approvalMinutes: text((rules.approvalSeconds ?? 3_600) / 60),
        agent: text(rules.agent),
        days: text(days),
        mode: rules.mode ?? "enforce",
      },
    },
  };
}

export function grantOf(keyId: string, { allow, approvals, limits }: GrantDraft): Grant {
  const given = (value: string): string | undefined => value.trim() || undefined;
  const count = (value: string): number | undefined => (given(value) ? Number(value) : undefined);
  const { data, error } = grantInput.safeParse({
    keyId,
    issuedAt: new Date().toISOString(),
    expiresAt: new Date(Date.now() + Number(limits.days) * 86_400_000).toISOString(),
    mode: limits.mode,
    allow: allow.map(({ action, target, ceiling }) => ({
      action,
      target: given(target),
      ceiling: given(ceiling),
    })),
    approvals: approvals.map((rule) => ({
      ...{ action: given(rule.action), fromAmount: given(rule.fromAmount), belowTier: count(rule.belowTier) },
      ...{ reviewers: rule.reviewers.split(/[\s,;]+/).filter(Boolean), threshold: count(rule.threshold) },
    })),
    ...{
      dailyBudget: given(limits.dailyBudget),
      callsPerMinute: count(limits.callsPerMinute),
      callsPerRun: count(limits.callsPerRun),
    },
    approvalSeconds: Math.round((count(limits.approvalMinutes) ?? 60) * 60),
    agent: given(limits.agent),
  });
  if (data) return data;
  const problems = error.issues.map(({ path: [list, at], message }) =>
    typeof at === "number"
      ? `${list === "allow" ? "Allowed action" : "Approval rule"} ${at + 1}: ${message}`
      : message,
  );
  throw new SealstoneError("InvalidInput", problems.join("\n"));
}
