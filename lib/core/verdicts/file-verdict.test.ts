import fc from "fast-check";
import { expect, test } from "vitest";
import {
  after,
  approvedCounts,
  describe,
  expected,
  ISSUERS,
  nextActs,
  says,
  START,
  wordOf,
} from "@/e2e/support/histories";
import { ZERO_ADDRESS } from "../values/address";
import { judgeFile, mergeStandings } from "./file-verdict";
import { byIssuer, decidersOf, endOfSecond, standingsOf } from "./standing";

fc.configureGlobal({ seed: 2026, numRuns: 3_000 });

const timeOf = (step) => (step + 1) * 1000;

function standingsAfter({ proofs, acts }) {
  const terms = [{ from: 0, until: null }];
  acts.forEach(({ does }, step) => {
    if (does !== "role") return;
    if (terms.at(-1).until === null) terms.at(-1).until = timeOf(step);
    else terms.push({ from: timeOf(step), until: null });
  });
  const entries = proofs.map(({ by, step, no, deleted = false }, id) => ({
    ...{ id: `${id}`, issuer: by === "anon" ? ZERO_ADDRESS : by, deleted, record: null },
    ...{ existedAt: timeOf(step), saidAt: timeOf(step) },
    no: no ? { verdict: "revoked", at: timeOf(no.step) } : null,
  }));
  return standingsOf(entries.reverse(), { now: 0, termsOf: (issuer) => (issuer === "A" ? terms : []) });
}

function answersAfter(state) {
  const standings = standingsAfter(state);
  const { verdict, disputed, existedAt } = judgeFile(standings);
  const each = Object.fromEntries(ISSUERS.map((by) => [by, wordOf(judgeFile(standings, by).verdict)]));
  return { says: wordOf(verdict), disputed, existedAt, each };
}

/** What an act may not do, by name. Each is true where it holds. */
const invariants = {
  "the answer is the model's": ({ next, is }) => {
    const model = expected(next);
    return is.says === model.says && is.disputed === model.disputed;
  },
  "an issuer's standing is what its latest act left": ({ next, is }) =>
    ISSUERS.every((by) => is.each[by] === says(next, by)),
  "nobody else changes the answer for an issuer, but a holder may delete its yes": ({ act, was, is }) =>
    ISSUERS.every(
      (by) =>
        by === act.by ||
        was.each[by] === is.each[by] ||
        (act.by === "holder" && was.each[by] === "yes" && is.each[by] === "deleted"),
    ),
  "against a no, only that issuer, an approved one or a role brings verified": ({ state, act, was, is }) =>
    was.says === "yes" ||
    is.says !== "yes" ||
    act.does === "role" ||
    (act.by === "A" && state.approved) ||
    ISSUERS.every((by) => was.each[by] !== "no" || by === act.by),
  "where an approved issuer counts, nobody unapproved changes the answer": ({ state, act, was, is }) =>
    !approvedCounts(state) ||
    ["A", "admin"].includes(act.by) ||
    is.each.A === "deleted" ||
    (was.says === is.says && was.disputed === is.disputed),
  "the time never moves": ({ next, was, is }) =>
    is.existedAt === (was.existedAt ?? (next.proofs[0] ? `1970-01-01T00:00:0${next.acts.length}Z` : null)),
};

test("the invariants hold over every sequence of up to six acts", { timeout: 300_000 }, () => {
  const seen = new Set();
  let histories = 0;
  (function walk(state, was) {
    for (const act of nextActs(state)) {
      const next = after(state, act);
      const is = answersAfter(next);
      const step = { state, act, next, was, is };
      for (const name in invariants)
        if (!invariants[name](step)) throw new Error(`Not so: ${name}. After: ${describe(next)}`);
      seen.add(is.says);
      histories++;
      if (next.acts.length < 6) walk(next, is);
    }
  })(START, answersAfter(START));
  expect(histories).toBeGreaterThan(100_000);
  expect([...seen].sort()).toEqual(["deleted", "no", "none", "unknown", "yes"]);
});

const entry = (id, second, more = {}) => ({
  ...{
    id,
    issuer: "B",
    existedAt: second * 1000,
    saidAt: second * 1000,
    no: null,
    deleted: false,
    record: null,
  },
  ...more,
});
const revokedAt = (second) => ({ no: { verdict: "revoked", at: endOfSecond(new Date(second * 1000)) } });
const expiring = (second) => ({ record: { expiresAt: second * 1000 } });
const pending = { existedAt: null };
const circumstances = { now: 100_000, termsOf: () => [] };

test.each([
  ["a no in the second of a yes", "revoked", "1", [entry("1", 1, revokedAt(2)), entry("2", 2)]],
  ["a yes a second later", "verified", "2", [entry("1", 1, revokedAt(2)), entry("2", 3)]],
  ["a stamp that waits, after a no", "revoked", "1", [entry("1", 1, revokedAt(2)), entry("2", 3, pending)]],
  [
    "a stamp made before a no and anchored after",
    "revoked",
    "1",
    [entry("1", 1, revokedAt(3)), entry("2", 2, { existedAt: 9_000 })],
  ],
  ["a lone stamp that waits", "pending", "1", [entry("1", 1, pending)]],
  [
    "a named stamp that waits, beside an anonymous one",
    "verified",
    "1",
    [entry("1", 1, { issuer: ZERO_ADDRESS }), entry("2", 2, pending)],
  ],
  ["a renewed record", "verified", "2", [entry("1", 1, expiring(5)), entry("2", 6, expiring(500))]],
  [
    "a record renewed before it expired",
    "verified",
    "2",
    [entry("1", 1, expiring(5)), entry("2", 2, expiring(500))],
  ],
  [
    "a renewal that waits",
    "expired",
    "1",
    [entry("1", 1, expiring(5)), entry("2", 6, { ...expiring(500), ...pending })],
  ],
  ["a renewal that expired", "expired", "2", [entry("1", 1, expiring(500)), entry("2", 2, expiring(5))]],
  ["a stamp from before the expiry", "expired", "1", [entry("1", 1, expiring(5)), entry("2", 2)]],
  ["a record that was made expired", "expired", "2", [entry("1", 8), entry("2", 9, expiring(5))]],
])("%s is %s", (_, verdict, proofId, entries) => {
  const { standings, ...answer } = judgeFile(standingsOf(entries, circumstances));
  expect([answer.verdict, standings[0].proofId]).toEqual([verdict, proofId]);
});

const second = fc.integer({ min: 1, max: 12 });
const entries = fc
  .array(
    fc.record({
      issuer: fc.constantFrom("A", "B", ZERO_ADDRESS),
      made: second,
      wait: fc.option(fc.nat(3), { freq: 4 }),
      no: fc.option(second, { freq: 2 }),
      kind: fc.constantFrom("token", "deleted", "record"),
      expires: fc.option(fc.constantFrom(3, 9, 500)),
    }),
    { maxLength: 12 },
  )
  .map((all) =>
    all.map(({ issuer, made, wait, no, kind, expires }, id) =>
      entry(`${id}`, made, {
        issuer,
        existedAt: wait === null && kind !== "deleted" ? null : (made + (wait ?? 0)) * 1000,
        ...(no && revokedAt(made + no - 1)),
        deleted: kind === "deleted" && issuer !== ZERO_ADDRESS,
        record:
          kind === "record" && issuer !== ZERO_ADDRESS ? { expiresAt: expires && expires * 1000 } : null,
      }),
    ),
  );
const lapsed = { now: 100_000, termsOf: (issuer) => (issuer === "A" ? [{ from: 0, until: 8_000 }] : []) };

test("the deciding proofs of a part, with the rest, give the standings of the whole", () => {
  fc.assert(
    fc.property(entries, fc.nat(12), (all, cut) => {
      const reduced = (some) =>
        [...byIssuer(some)].flatMap(([by, own]) => decidersOf(own, lapsed.termsOf(by)));
      const folded = reduced([...reduced(all.slice(0, cut)), ...all.slice(cut)]);
      expect(standingsOf(folded, lapsed)).toEqual(standingsOf(all, lapsed));
    }),
  );
});

test("a file is verified only by a proof that stands, and never while blocks are unread", () => {
  fc.assert(
    fc.property(entries, (all) => {
      expect(judgeFile(standingsOf(all, { ...lapsed, unreadable: true })).verdict).not.toBe("verified");
      const { verdict, standings } = judgeFile(standingsOf(all, lapsed));
      if (verdict !== "verified") return;
      const { no, deleted, existedAt, record } = all[standings[0].proofId];
      expect([no, deleted, existedAt === null]).toEqual([null, false, false]);
      expect(record?.expiresAt ?? Infinity).toBeGreaterThan(lapsed.now);
    }),
  );
});

test("two readings of one file are judged as one history", () => {
  const verdictOf = (...readings) =>
    judgeFile(mergeStandings(readings.flatMap((some) => standingsOf(some, circumstances)))).verdict;
  const revoked = [entry("1", 1, revokedAt(5))];
  expect([4, 5, 6].map((second) => verdictOf([entry("2", second)], revoked))).toEqual([
    "revoked",
    "revoked",
    "verified",
  ]);
  expect(verdictOf([entry("2", 6, { issuer: "C" })], revoked)).toBe("revoked");
  expect(verdictOf([entry("2", 0, { issuer: "C" })], revoked)).toBe("unknown");
});
