import { hashTypedData } from "viem";
import { expect, test } from "vitest";
import { grantTypedData } from "../agents/grant";
import { intentHash } from "../agents/intent";
import { followAuthority } from "./audit-authority";

const [account, ann, ben, eve] = [..."1234"].map((digit) => `0x${digit.repeat(40)}`);
const signed = { chainId: 1, signature: `0x${"1".repeat(130)}` };
const grant = {
  keyId: "key",
  issuedAt: "2026-01-01T00:00:00Z",
  expiresAt: "2027-01-01T00:00:00Z",
  allow: [{ action: "pay", ceiling: 500 }],
  approvals: [
    { fromAmount: 100, reviewers: [ann, ben], threshold: 2 },
    { belowTier: 1, reviewers: [ann] },
  ],
};
const grantHash = hashTypedData(grantTypedData(1, grant));
const entry = (type, data, time = "2026-06-01T00:00:00Z") => ({ account, type, time, data });
const granted = entry("grant.signed", { ...signed, grant, grantHash });
const later = { ...grant, issuedAt: "2026-02-01T00:00:00Z", allow: [{ action: "read" }] };
const laterHash = hashTypedData(grantTypedData(1, later));
const narrowed = entry("grant.signed", { ...signed, grant: later, grantHash: laterHash });

function asking(amount, action = "pay", intentId = "int_1") {
  const intent = { action, amount: `${amount}` };
  return { intentId, intent, intentHash: intentHash(intent) };
}
const [small, large, huge] = [1, 100, 501].map((amount) => asking(amount));
const review = (asked, reviewer, verdict = "approve") =>
  entry("review", { ...signed, ...asked, reviewer, verdict });
const allow = (asked, reason = "WITHIN_GRANT", time = undefined) =>
  entry("decision", { keyId: "key", grantHash, decision: "ALLOW", reason, ...asked }, time);
const both = [review(large, ann), review(large, ben)];
const findings = (entries) => [granted, ...entries].map(followAuthority());

test("an honest log has no problem, and each signature in it is put up for checking", () => {
  const found = findings([
    allow(small),
    ...both,
    allow(large, "APPROVED"),
    entry("decision", { ...huge, decision: "DENY" }),
    review(huge, account, "override"),
    allow(huge, "OVERRIDDEN"),
    narrowed,
    allow({ ...asking(1, "read"), grantHash: laterHash }),
  ]);
  expect(found.flatMap(({ problem }) => problem ?? [])).toEqual([]);
  expect(found.flatMap(({ claim }) => claim?.signer ?? [])).toEqual([account, ann, ben, account, account]);
});

test.each([
  ["another action", [allow(asking(1, "deploy"))], "NO_MATCHING_RULE"],
  ["too much", [allow(huge)], "OVER_CEILING"],
  ["too late", [allow(small, undefined, "2027-01-01T00:00:00Z")], "GRANT_EXPIRED"],
  ["another key", [allow({ ...small, keyId: "other" })], "latest signed grant"],
  ["no grant", [allow({ ...small, grantHash: null })], "latest signed grant"],
  ["a grant that was replaced", [narrowed, allow(small)], "latest signed grant"],
  ["a replaced grant that is brought back", [narrowed, granted], "no later than"],
  [
    "a widened grant",
    [entry("grant.signed", { ...granted.data, grant: { ...grant, approvals: [] } })],
    "differs",
  ],
  ["no review", [allow(large)], "without the approvals"],
  ["an approval that nobody gave", [allow(small, "APPROVED")], "without the approvals"],
  ["one reviewer twice", [both[0], both[0], allow(large, "APPROVED")], "without the approvals"],
  ["a stranger's review", [both[0], review(large, eve), allow(large, "APPROVED")], "without the approvals"],
  [
    "a review taken back",
    [...both, review(large, ben, "reject"), allow(large, "APPROVED")],
    "without the approvals",
  ],
  [
    "reviews used twice",
    [...both, allow(large, "APPROVED"), allow(large, "APPROVED")],
    "without the approvals",
  ],
  ["reviews of another amount", [...both, allow(asking(101), "APPROVED")], "without the approvals"],
  [
    "reviews of another asking",
    [...both, allow(asking(100, "pay", "int_2"), "APPROVED")],
    "without the approvals",
  ],
  ["an intent that is not its hash's", [...both, allow({ ...large, intent: asking(400).intent })], "lacks"],
  ["a review that is not its hash's", [review({ ...large, intent: small.intent }, ann)], "lacks"],
  ["an unsigned override", [allow(huge, "OVERRIDDEN")], "the owner did not sign"],
  ["a stranger's override", [review(huge, eve, "override")], "another than the owner"],
])("%s is found", (_, entries, problem) => {
  const problems = findings(entries).map((found) => found.problem);
  expect(problems.pop()).toContain(problem);
  expect(problems.filter(Boolean)).toEqual([]);
});
