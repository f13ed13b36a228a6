import { expect, test } from "vitest";
import { proofHeadline, remarksOn } from "./proof-headline";

const [school, rival] = ["0x1", "0x2"];
const time = "2026-12-21T09:30:00Z";
const stamp = {
  id: "st_a",
  kind: "stamp",
  issuer: school,
  verdict: "verified",
  existedAt: time,
  revocation: null,
};
const standingOf = (issuer, verdict) => ({ issuer, verdict, proofId: `st_${issuer}`, actedAt: time });
const alone = { standing: null, file: null };
const texts = (proof, around = alone) =>
  remarksOn({ ...stamp, ...proof }, around)
    .map(({ text }) => text)
    .join(" ");

test("a headline is a yes only if the copy matches, the proof stands and nobody who counts objects", () => {
  const verdicts = ["verified", "pending", "revoked", "superseded", "expired", "deleted", "unknown"];
  const yeses = [];
  for (const comparison of ["none", "match", "mismatch"])
    for (const own of verdicts)
      for (const issuer of verdicts)
        for (const file of ["verified", "revoked", "superseded", "expired", "unknown"])
          for (const disputed of [false, true]) {
            const around = { standing: standingOf(school, issuer), file: { verdict: file, disputed } };
            const { verdict, sentence } = proofHeadline({ ...stamp, verdict: own }, around, comparison);
            if (["verified", "stands"].includes(verdict) || sentence.includes("This file existed"))
              yeses.push([verdict, comparison, own, issuer, file, disputed].join(" "));
          }
  expect(yeses).toEqual([
    "stands none verified verified verified false",
    "verified match verified verified verified false",
  ]);
});

test("an unlisted stamp is not withdrawn by a deleted token of its issuer, but is by a no", () => {
  const headline = (verdict) =>
    proofHeadline({ ...stamp, unlisted: true }, { standing: standingOf(school, verdict), file: null });
  expect([headline("deleted").verdict, headline("superseded").verdict]).toEqual(["stands", "superseded"]);
});

test("a revoked proof says how far the revocation got, and that its issuer stands behind the file again", () => {
  expect(texts({ verdict: "revoked", relay: "waiting" })).toContain("still waits for its relay");
  expect(texts({ verdict: "revoked", relay: "impossible" })).toContain("on this site alone");
  expect(texts({ verdict: "revoked", relay: "done" })).toBe("");
  const standings = [standingOf(school, "verified"), standingOf(rival, "revoked")];
  const file = { verdict: "unknown", disputed: true, disputedBy: [rival], standings };
  expect(texts({ verdict: "revoked" }, { standing: standings[0], file })).toBe(
    "Its issuer stands behind the file by another proof. The file is disputed. 0x2 revoked it.",
  );
});
