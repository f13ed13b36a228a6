import fc from "fast-check";
import { expect, test } from "vitest";
import { canonicalHash } from "../values/canonical";
import { ZERO_HASH } from "../values/hash";
import { checkEntries } from "./audit-log";

const account = `0x${"a".repeat(40)}`;

function chainOf(amounts) {
  let prev = ZERO_HASH;
  return amounts.map((amount, at) => {
    const content = {
      account,
      seq: at + 1,
      time: "2026-12-21T12:00:00Z",
      type: "decision",
      data: { amount },
      prev,
    };
    return { ...content, hash: (prev = canonicalHash(content)) };
  });
}

const amounts = [1, 2, 3, 4, 5, 6, 7, 8];
const entries = chainOf(amounts);
const header = { format: "sealstone-audit", version: 1, account, entries: 8 };
const anchors = [4, 8].map((seq) => ({ anchor: { seq, bundle: { hash: entries[seq - 1].hash } } }));
const problemOf = async (body, top = [header, ...anchors], head = undefined) =>
  (
    await checkEntries(
      [...top, ...body].map((line) => JSON.stringify(line)),
      head,
    )
  ).problem;
const everyEntry = (check) => fc.assert(fc.asyncProperty(fc.nat(6), check), { seed: 8, numRuns: 30 });

test("a whole log has no problem", async () => expect(await problemOf(entries)).toBeUndefined());

test("an edited, removed or reordered entry is named", () =>
  everyEntry(async (at) => {
    const seq = at + 1;
    expect(await problemOf(entries.with(at, { ...entries[at], data: { amount: 0 } }))).toContain(
      `Entry ${seq} on line ${seq + 3} was edited`,
    );
    expect(await problemOf(entries.with(at, { ...entries[at], added: true }))).toContain(
      `Entry ${seq} on line`,
    );
    expect(await problemOf(entries.toSpliced(at, 1))).toContain(`Entry ${seq} was removed`);
    expect(await problemOf(entries.toSpliced(at, 2, entries[at + 1], entries[at]))).toMatch(
      new RegExp(`reordered.*entry ${seq} comes later`),
    );
    expect(await problemOf(entries.toSpliced(at, 0, entries[at]))).toContain("repeated");
  }));

test("hashing anew does not hide an edit", () =>
  everyEntry(async (at) => {
    const rewritten = chainOf(amounts.with(at, 0));
    expect(await problemOf(rewritten)).toContain(
      at < 4 ? "Entries 1 to 4 were rewritten" : "Entries 5 to 8 were rewritten",
    );
    expect(await problemOf(entries.with(at, rewritten[at]), [header])).toContain(
      `Entry ${at + 1} or ${at + 2} was edited`,
    );
  }));

test("a cut tail shows against an anchor, or against a head that was kept elsewhere", async () => {
  expect(await problemOf(entries.slice(0, 6))).toBe(
    "The tail was cut off after entry 6: entry 8 was anchored.",
  );
  const tidied = [{ ...header, entries: 4 }, anchors[0]];
  expect(await problemOf(entries.slice(0, 4), tidied)).toBeUndefined();
  expect(await problemOf(entries.slice(0, 4), tidied, entries[7].hash)).toContain("cut off after entry 4");
});
