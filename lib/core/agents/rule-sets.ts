import type { GrantInput } from "./grant";

type Rules = Omit<GrantInput, "keyId" | "issuedAt" | "expiresAt">;

/** Starting points for a grant. Each takes the wallets that review. Amounts are in cents. */
export const ruleSets = {
  "Release pipeline": (reviewers: string[]): Rules => ({
    allow: [{ action: "build.*" }, { action: "deploy.*" }, { action: "sealstone.stamps.*" }],
    callsPerMinute: 60,
    callsPerRun: 50,
    approvals: [{ action: "deploy.production", reviewers, threshold: Math.min(2, reviewers.length) }],
  }),
  Payments: (reviewers: string[]): Rules => ({
    allow: [{ action: "payment.*", ceiling: "500000" }],
    dailyBudget: "2000000",
    callsPerMinute: 30,
    callsPerRun: 20,
    approvals: [
      { action: "payment.*", fromAmount: "100000", reviewers, threshold: Math.min(2, reviewers.length) },
      { action: "payment.*", belowTier: 2, reviewers },
    ],
  }),
  "Customer support": (reviewers: string[]): Rules => ({
    allow: [
      { action: "ticket.*" },
      { action: "customer.read" },
      { action: "refund.issue", ceiling: "20000" },
    ],
    dailyBudget: "100000",
    callsPerMinute: 120,
    callsPerRun: 40,
    approvals: [{ action: "refund.issue", fromAmount: "5000", reviewers }],
  }),
};
