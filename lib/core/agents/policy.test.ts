import fc from "fast-check";
import { expect, test } from "vitest";
import { grantInput } from "./grant";
import { decide } from "./policy";
import { ruleSets } from "./rule-sets";
import { afterOutcome, scoreAt, tierOf } from "./trust";

const now = new Date("2026-12-21T12:00:00Z");
const reviewers = [`0x${"1".repeat(40)}`, `0x${"2".repeat(40)}`];
const grantOf = (rules) =>
  grantInput.parse({
    keyId: "k",
    issuedAt: "2026-12-01T00:00:00Z",
    expiresAt: "2027-01-01T00:00:00Z",
    ...rules,
  });
const payments = grantOf(ruleSets.Payments(reviewers));
const calm = {
  grant: payments,
  state: "active",
  now,
  tier: 7,
  spentToday: 0n,
  callsThisMinute: 0,
  callsThisRun: 0,
};
const pay = (amount) => ({ action: "payment.send", amount: `${amount}` });

test.each(
  [
    [pay(99_999), {}, "ALLOW WITHIN_GRANT"],
    [pay(100_000), {}, "APPROVAL_REQUIRED APPROVAL_RULE"],
    [{ action: "Payment.SEND", amount: "100000" }, {}, "APPROVAL_REQUIRED APPROVAL_RULE"],
    [pay(500_000), {}, "APPROVAL_REQUIRED APPROVAL_RULE"],
    [pay(500_001), {}, "DENY OVER_CEILING"],
    [pay(1), { tier: 1 }, "APPROVAL_REQUIRED APPROVAL_RULE"],
    [pay(1), { tier: 2 }, "ALLOW WITHIN_GRANT"],
    [pay(10), { spentToday: 1_999_990n }, "ALLOW WITHIN_GRANT"],
    [pay(11), { spentToday: 1_999_990n }, "DENY OVER_BUDGET"],
    [pay(1), { callsThisMinute: 29, callsThisRun: 19 }, "ALLOW WITHIN_GRANT"],
    [pay(1), { callsThisMinute: 30 }, "DENY RATE_LIMIT"],
    [pay(1), { callsThisRun: 20 }, "DENY RUN_LIMIT"],
    [{ action: "payments" }, {}, "DENY NO_MATCHING_RULE"],
    [pay(1), { grant: null }, "DENY NO_GRANT"],
    [pay(1), { state: "halted" }, "DENY GRANT_HALTED"],
    [pay(1), { state: "revoked" }, "DENY GRANT_REVOKED"],
    [pay(1), { now: new Date("2027-01-01T00:00:00Z") }, "DENY GRANT_EXPIRED"],
    [pay(-5), {}, "DENY POLICY_ERROR"],
    [pay(1), { grant: { ...payments, mode: "observe", allow: undefined } }, "DENY POLICY_ERROR"],
    [pay(1), { grant: { ...payments, mode: "observe" }, state: "halted" }, "DENY GRANT_HALTED"],
  ].map(([intent, change, expected]) => ({ intent, change, expected })),
)("case %#: $expected", ({ intent, change, expected }) => {
  const { decision, reason } = decide(intent, { ...calm, ...change });
  expect(`${decision} ${reason}`).toBe(expected);
});

test("a denial gives the limit and what is used, and observing allows it without spending", () => {
  const spent = { ...calm, spentToday: 1_999_990n };
  expect(decide(pay(11), spent)).toMatchObject({ limit: "2000000", used: "1999990", spends: 0n });
  expect(decide(pay(11), { ...spent, grant: { ...payments, mode: "observe" } })).toMatchObject({
    ...{ decision: "ALLOW", spends: 0n },
    wouldHave: { decision: "DENY", reason: "OVER_BUDGET" },
  });
});

test("a wildcard matches what a regular expression would", () => {
  const word = (...units) => fc.string({ unit: fc.constantFrom(...units), minLength: 1, maxLength: 6 });
  fc.assert(
    fc.property(word("a", "B", ".", "*"), word("a", "B", "b", "."), (pattern, target) => {
      const grant = grantOf({ allow: [{ action: "*", target: pattern }] });
      const expected = new RegExp(`^${pattern.replaceAll(".", "\\.").replaceAll("*", ".*")}$`).test(target);
      return (decide({ action: "x", target }, { ...calm, grant }).decision === "ALLOW") === expected;
    }),
    { seed: 8, numRuns: 2_000 },
  );
});

test("trust never widens a grant", () => {
  const grants = Object.values(ruleSets).map((rules) => grantOf(rules(reviewers)));
  const actions = fc.constantFrom("payment.send", "refund.issue", "deploy.production", "other");
  fc.assert(
    fc.property(
      fc.constantFrom(...grants),
      actions,
      fc.nat(600_000),
      fc.nat(7),
      (grant, action, amount, tier) => {
        const intent = { action, amount: `${amount}` };
        const untiered = { ...grant, approvals: grant.approvals.filter(({ belowTier }) => belowTier === 8) };
        const [plain, withTrust] = [untiered, grant].map(
          (it) => decide(intent, { ...calm, grant: it, tier }).decision,
        );
        expect(plain === "ALLOW" ? ["ALLOW", "APPROVAL_REQUIRED"] : [plain]).toContain(withTrust);
      },
    ),
    { seed: 8, numRuns: 500 },
  );
});

test("the trust score follows its documented formula", () => {
  const at = now.toISOString();
  const after = (score, outcome) => afterOutcome({ score, at }, outcome, now).score;
  expect([
    after(0, "success"),
    after(999, "success"),
    after(1000, "success"),
    after(500, "failure"),
    after(500, "contested"),
  ]).toEqual([20, 1000, 1000, 400, 250]);
  expect([7, 37, 67].map((days) => scoreAt({ score: 800, at }, new Date(+now + days * 86_400_000)))).toEqual([
    800, 400, 200,
  ]);
  expect([0, 124, 125, 874, 875, 1000].map(tierOf)).toEqual([0, 0, 1, 6, 7, 7]);
});

test("a grant with a misspelled limit, or with the agent as reviewer, is refused", () => {
  expect(() => grantOf({ allow: [{ action: "*" }], dailyBudgt: "5" })).toThrow(/dailyBudgt/);
  expect(() => grantOf({ ...ruleSets.Payments(reviewers), agent: reviewers[0] })).toThrow(/own wallet/);
});
