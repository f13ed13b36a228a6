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

const waiting = (asked) =>
  entry("decision", { keyId: "key", grantHash, decision: "APPROVAL_REQUIRED", ...asked });
const denied = (asked) => entry("decision", { ...asked, decision: "DENY" });
const changed = (state) => entry("grant.changed", { keyId: "key", state });
const overridden = [denied(huge), review(huge, account, "override"), allow(huge, "OVERRIDDEN")];
const receiptOf = (claims) => `e30.${Buffer.from(JSON.stringify(claims)).toString("base64url")}.c2ln`;
const claims = {
  account,
  sub: "key",
  jti: "int_1",
  intentHash: small.intentHash,
  decision: "ALLOW",
  reason: "WITHIN_GRANT",
};

test.each([
  ["a review replayed after its ALLOW", [...both, allow(large, "APPROVED"), both[0]], "replays"],
  ["a review replayed after a denial", [waiting(large), denied(large), both[0]], "replays"],
  ["an override replayed", [...overridden, denied(huge), overridden[1]], "replays"],
  ["an approval replayed over a rejection", [both[0], review(large, ann, "reject"), both[0]], "took back"],
  [
    "a rejection that is passed over",
    [...both, review(large, eve, "reject"), allow(large, "APPROVED")],
    "without the approvals",
  ],
  ["a waiting intent that is simply allowed", [waiting(small), allow(small)], "without the approvals"],
  [
    "approvals that another key asked for",
    [waiting({ ...large, keyId: "other" }), ...both, allow(large, "APPROVED")],
    "another key",
  ],
  [
    "approvals under another grant",
    [waiting({ ...large, grantHash: laterHash }), ...both, allow(large, "APPROVED")],
    "another grant",
  ],
  ["a late approval", [waiting(large), ...both, allow(large, "APPROVED", "2026-06-01T01:00:00Z")], "ran out"],
  [
    "an ALLOW before its grant was issued",
    [allow(small, undefined, "2025-12-31T00:00:00Z")],
    "before its grant",
  ],
  [
    "an ALLOW before its grant was logged",
    [allow(small, undefined, "2026-05-31T23:49:00Z")],
    "before its grant",
  ],
  [
    "a grant logged before it was issued",
    [{ ...narrowed, time: "2026-01-31T23:49:00Z" }],
    "before its grant",
  ],
  [
    "an override before its signature",
    [overridden[1], allow(huge, "OVERRIDDEN", "2026-05-01T00:00:00Z")],
    "before the reviews",
  ],
  [
    "a grant filed under another key",
    [entry("grant.signed", { ...narrowed.data, keyId: "other" })],
    "another key",
  ],
  ["an ALLOW while halted", [changed("halted"), allow(small)], "GRANT_HALTED"],
  ["an ALLOW after revoking", [changed("revoked"), allow(small)], "GRANT_REVOKED"],
  ["a revoked grant that resumes", [changed("revoked"), changed("active")], "for good"],
  ["a decision in other letters", [allow({ ...huge, decision: "allow" })], "lacks"],
  ["a time that is none", [entry("note", {}, "yesterday")], "lacks"],
  [
    "another account's receipt",
    [allow({ ...small, receipt: receiptOf({ ...claims, account: eve }) })],
    "receipt",
  ],
  [
    "a denial's receipt",
    [allow({ ...small, receipt: receiptOf({ ...claims, decision: "DENY" }) })],
    "receipt",
  ],
])("%s is a fault", (_, entries, problem) => {
  const problems = findings(entries).map((found) => found.problem);
  expect(problems.pop()).toContain(problem);
  expect(problems.filter(Boolean)).toEqual([]);
});

test.each([
  ["an ALLOW a second before its grant", [allow(small, undefined, "2026-05-31T23:59:59Z")]],
  ["an ALLOW dated back from after the expiry", [entry("note", {}, "2027-02-01T00:00:00Z"), allow(small)]],
  ["a type that is not known", [entry("Decision", allow(huge).data)]],
])("%s cannot be told", (_, entries) => {
  expect(findings(entries).at(-1)).toEqual({ doubt: expect.any(String) });
});

test("a wallet's fast clock, a resumed grant and an override of a rejection are honest", () => {
  const early = "2025-12-31T23:51:00Z";
  const log = [
    { ...granted, time: early },
    allow({ ...small, receipt: receiptOf(claims) }, undefined, early),
    ...[changed("halted"), changed("active"), allow(asking(1, "pay", "int_2"))],
    ...[waiting(large), review(large, ann, "reject"), denied(large)],
    ...[review(large, account, "override"), allow(large, "OVERRIDDEN")],
  ];
  expect(log.map(followAuthority()).flatMap(({ problem, doubt }) => problem ?? doubt ?? [])).toEqual([]);
});
