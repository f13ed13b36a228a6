import fc from "fast-check";
import { expect, test } from "vitest";
import { judge } from "./verdict";

fc.configureGlobal({ seed: 2026, numRuns: 500 });

const [hash, other] = [`0x${"a".repeat(64)}`, `0x${"b".repeat(64)}`];
const at = "2026-12-21T09:30:00Z";
const maybe = (value, absent = null) => fc.constantFrom(absent, value);

const evidence = fc.record({
  hash: fc.constant(hash),
  chain: fc.record({ existedAt: fc.constant(at), final: fc.boolean() }),
  status: fc.record({
    revocation: maybe({ at, reason: "" }),
    nextId: maybe("2"),
    deleted: fc.boolean(),
    unknown: maybe("No answer."),
  }),
  issuer: fc.record({ address: fc.constant(`0x${"1".repeat(40)}`), approved: fc.boolean() }),
  publication: fc.record({
    state: fc.constantFrom("none", "paid", "pending", "verified", "failed", "expired"),
  }),
});

test("a proof is verified exactly when nothing speaks against it and nothing is unread", () => {
  fc.assert(
    fc.property(evidence, fc.constantFrom(undefined, hash, other), (facts, given) => {
      const clean = given !== other && Object.values(facts.status).every((value) => !value);
      expect(judge(facts, { hash: given }).verdict === "verified").toBe(clean);
    }),
  );
});

test("another file is a mismatch, and a revocation shows whatever else happened", () => {
  fc.assert(
    fc.property(evidence, (facts) => {
      expect(judge(facts, { hash: other }).verdict).toBe("mismatch");
      expect(judge(facts, { hash }).verdict === "revoked").toBe(facts.status.revocation !== null);
    }),
  );
});

test("asking for an issuer accepts that one, and neither another nor an anonymous stamp", () => {
  const [wanted, other] = ["1", "2"].map((digit) => `0x${digit.repeat(40)}`);
  const standing = {
    hash: "0x00",
    chain: { existedAt: "2026-12-21T09:30:00Z", final: true },
    status: {},
    publication: { state: "none" },
  };
  const verdictOf = (address) =>
    judge({ ...standing, issuer: { address, approved: true } }, { issuer: wanted }).verdict;
  expect([wanted, other, null].map(verdictOf)).toEqual(["verified", "mismatch", "mismatch"]);
});
