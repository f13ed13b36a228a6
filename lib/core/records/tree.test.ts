import { createHash } from "node:crypto";
import fc from "fast-check";
import { expect, test } from "vitest";
import { createRecordHasher } from "./tree";

const hasher = await createRecordHasher();
const seeded = { seed: 7, numRuns: 300 };

function recordOf(values, secret = "a secret of some length") {
  const slots = Array.from({ length: 2 ** Math.ceil(Math.log2(values.length)) }, (_, at) =>
    at < values.length ? [`f${at}`, values[at]] : [null, null],
  );
  return { schemaId: "diploma", expiresAt: null, slots, seed: hasher.seed(secret, "diploma", slots) };
}

const value = fc.oneof(fc.string(), fc.integer(), fc.boolean());
const cases = fc.array(fc.tuple(value, fc.boolean()), { minLength: 1, maxLength: 20 }).map((fields) => {
  const record = recordOf(fields.map(([it]) => it));
  const disclosed = hasher.disclose(record, (name) => name === "f0" || fields[name.slice(1)][1]);
  return { disclosed, hash: hasher.hashOf(hasher.disclose(record, () => false)) };
});

test("the hash is the one that the documented format gives", () => {
  const H = (...parts) => `0x${createHash("sha256").update(JSON.stringify(parts)).digest("hex")}`;
  const seed = H("seed", "a secret of some length", "diploma", [
    ["f0", "Zoë"],
    ["f1", 7],
  ]).slice(2);
  const leaves = ["Zoë", 7].map((it, at) =>
    H("field", "diploma", `f${at}`, it, H("salt", seed, at).slice(2, 34)),
  );
  const top = Buffer.from(H("record", "diploma", 2, null, H("node", ...leaves)).slice(2), "hex");
  expect(hasher.hashOf(hasher.disclose(recordOf(["Zoë", 7]), () => true))).toBe(
    `0x${top.map((byte) => ~byte).toString("hex")}`,
  );
});

test("any choice of fields leads to the record's hash", () => {
  fc.assert(
    fc.property(cases, ({ disclosed, hash }) => {
      expect(hash).toMatch(/^0x[0-9a-f]{64}$/);
      expect([disclosed, hasher.conceal(disclosed)].map(hasher.hashOf)).toEqual([hash, hash]);
    }),
    seeded,
  );
});

test("building a tree in one pass gives the hash that a verifier works out", () => {
  fc.assert(
    fc.property(
      fc.array(value, { minLength: 1, maxLength: 20 }),
      fc.func(fc.boolean()),
      (values, isShown) => {
        const { disclosed, hash } = hasher.build(recordOf(values), isShown);
        expect(hasher.hashOf(disclosed)).toBe(hash);
      },
    ),
    seeded,
  );
});

test("a leaf spells any text as JSON does", () => {
  const H = (...parts) => `0x${createHash("sha256").update(JSON.stringify(parts)).digest("hex")}`;
  const unit = fc.oneof(fc.nat(0x7f), fc.nat(0xffff)).map((code) => String.fromCharCode(code));
  fc.assert(
    fc.property(fc.string({ unit, maxLength: 3 }), (text) => {
      const record = recordOf([text]);
      const salt = H("salt", record.seed, 0).slice(2, 34);
      expect(hasher.disclose(record, () => false).hidden).toEqual([H("field", "diploma", "f0", text, salt)]);
    }),
    seeded,
  );
});

test("no altered field verifies", () => {
  fc.assert(
    fc.property(cases, fc.nat(), value, ({ disclosed, hash }, pick, other) => {
      const { fields, hidden, size } = disclosed;
      const at = pick % fields.length;
      const field = fields[at];
      const changed = (part) => ({ fields: fields.with(at, { ...field, ...part }) });
      const forgeries = [
        changed({ value: other === field.value ? `${other}!` : other }),
        changed({ value: typeof field.value === "string" ? Number(field.value) || 0 : `${field.value}` }),
        changed({ name: `${field.name}x` }),
        changed({ salt: `${field.salt}0` }),
        changed({ index: field.index + 1 }),
        { fields: [...fields, { ...field, name: "added" }] },
        { fields: [...fields, { ...field, name: "added", index: size }] },
        { fields: fields.toSpliced(at, 1) },
        { hidden: [...hidden, hash] },
        { size: size * 2 },
        { size: size + 2 },
        { schemaId: "another" },
        { expiresAt: "2099-01-01T00:00:00Z" },
      ];
      for (const forgery of forgeries) expect(hasher.hashOf({ ...disclosed, ...forgery })).not.toBe(hash);
    }),
    seeded,
  );
});

test("one record's salts open nothing of another with the same secret", () => {
  const [one, other] = [
    ["Ada", "A"],
    ["Bob", "A"],
  ].map((values) => hasher.disclose(recordOf(values), () => true));
  expect(new Set([...one.fields, ...other.fields].map(({ salt }) => salt)).size).toBe(4);
  const [shown, sameGrade] = [
    ["Ada", "A"],
    ["Bob", "A"],
  ].map((values) => hasher.disclose(recordOf(values), (name) => name === "f0"));
  expect(shown.hidden).not.toEqual(sameGrade.hidden);
});
