import fc from "fast-check";
import { expect, test } from "vitest";
import { comparablePath, subjectsOf, uniquePaths } from "./evidence-names";
import { pairEvidence } from "./pair-evidence";

const named = (hashes, ending = "") =>
  Object.entries(hashes).map(([path, hash]) => ({ path: path + ending, hash }));

function outcome(files, evidence) {
  const { pairings, missing } = pairEvidence(named(files), named(evidence, ".sealstone.json"));
  return [
    ...pairings.map((it) => (it.contradicted ? "changed" : it.claims.length > 0 ? "paired" : "alone")),
    ...missing.map(({ path }) => `missing ${path.replace(".sealstone.json", "")}`),
  ];
}

test.each([
  ["a renamed file and a copy pair by content", { b: "1", c: "1" }, { a: "1" }, ["paired", "paired"]],
  ["a name never pairs", { a: "2" }, { a: "1" }, ["changed"]],
  ["swapped contents have changed", { a: "2", b: "1" }, { a: "1", b: "2" }, ["changed", "changed"]],
  [
    "so have they across folders",
    { "x/a": "2", "y/a": "1" },
    { "x/a": "1", "y/a": "2" },
    ["changed", "changed"],
  ],
  ["a good copy does not cover for a changed file", { a: "2", b: "1" }, { a: "1" }, ["changed", "paired"]],
  ["a renamed folder keeps its names", { "new/x/A": "2" }, { "old/x/a": "1" }, ["changed"]],
  [
    "a namesake's evidence is missing its file",
    { "y/a": "2" },
    { "x/a": "1", "y/a": "2" },
    ["paired", "missing x/a"],
  ],
  ["an earlier version is missing", { a: "2" }, { a: "1", "a (2)": "2" }, ["paired", "missing a"]],
  ["accents count however they are spelled", { "cafe\u0301": "2" }, { "caf\u00e9": "1" }, ["changed"]],
  ["what cannot be read pairs with nothing", { a: undefined }, { b: undefined }, ["alone", "missing b"]],
])("%s", (_, files, evidence, expected) => expect(outcome(files, evidence)).toEqual(expected));

test("the original inside a ZIP does not cover for a changed file at the same path", () => {
  const { pairings } = pairEvidence(
    [...named({ a: "1" }), ...named({ a: "2" })],
    named({ a: "1" }, ".sealstone.json"),
  );
  expect(pairings.map(({ contradicted }) => contradicted !== undefined)).toEqual([false, true]);
});

test("a file gets all evidence of its hash and no other, and no evidence goes unreported", () => {
  const path = fc
    .array(fc.constantFrom("a", "b", "A"), { minLength: 1, maxLength: 3 })
    .map((it) => it.join("/"));
  const some = fc.dictionary(path, fc.constantFrom("1", "2", "3", "4"));
  const property = fc.property(some, some, (files, evidence) => {
    const claims = named(evidence, ".sealstone.json");
    const { pairings, missing } = pairEvidence(named(files), claims);
    for (const it of pairings) expect(it.claims).toEqual(claims.filter(({ hash }) => hash === it.file.hash));
    const seen = [...missing, ...pairings.flatMap((it) => [...it.claims, it.contradicted ?? []].flat())];
    expect(new Set(seen)).toEqual(new Set(claims));
  });
  fc.assert(property, { seed: 19 });
});

test("any names become distinct paths inside the folder, which lead back to their files", () => {
  const piece = fc.constantFrom(
    "..",
    "/",
    "\\",
    "C:",
    "nul",
    ".",
    " ",
    "a",
    "A",
    " (2)",
    "\n",
    "é".repeat(200),
  );
  const name = fc.array(piece, { maxLength: 5 }).map((it) => it.join(""));
  const property = fc.property(fc.array(name), (names) => {
    const paths = names.map(uniquePaths());
    expect(new Set(paths.map((it) => it.toLowerCase())).size).toBe(names.length);
    for (const part of paths.flatMap((it) => it.split("/"))) {
      expect(part).not.toMatch(/^$|[. ]$|[\\:\n]|^nul(\.|$)/);
      expect(Buffer.byteLength(`${part}.sealstone.json`)).toBeLessThan(256);
    }
    names.forEach((it, at) =>
      expect(subjectsOf(`${paths[at]}.sealstone.json`)).toContain(comparablePath(it)),
    );
  });
  fc.assert(property, { seed: 19 });
});
