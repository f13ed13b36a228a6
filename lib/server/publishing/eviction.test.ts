import fc from "fast-check";
import { expect, test } from "vitest";
import { chooseEvictions } from "./eviction";

const upload = (id, bytes, touchedAt) => ({ id, tokenId: id[0], bytes, touchedAt });
const evictedIds = (uploads, budget) => chooseEvictions(uploads, budget).map(({ id }) => id);

test("the token that uses the most loses its idlest upload", () => {
  const uploads = [upload("1a", 50, 0), upload("2a", 40, 2), upload("2b", 40, 1), upload("2c", 0, 0)];
  expect(evictedIds(uploads, { count: 9, bytes: 100 })).toEqual(["2b"]);
  expect(evictedIds(uploads, { count: 3, bytes: 999 })).toEqual(["2c"]);
});

test("what stays fits the budget, and nothing goes while everything fits", () => {
  const uploads = fc
    .array(fc.tuple(fc.nat(3), fc.nat(50), fc.nat(9)), { maxLength: 20 })
    .map((rows) => rows.map(([token, bytes, at], n) => upload(`${token}-${n}`, bytes, at)));
  const property = fc.property(
    uploads,
    fc.record({ count: fc.nat(20), bytes: fc.nat(500) }),
    (all, budget) => {
      const fits = (some) =>
        some.length <= budget.count && some.reduce((sum, { bytes }) => sum + bytes, 0) <= budget.bytes;
      const evicted = chooseEvictions(all, budget);
      expect(fits(all.filter((one) => !evicted.includes(one)))).toBe(true);
      expect(evicted.length === 0).toBe(fits(all));
    },
  );
  fc.assert(property, { seed: 1 });
});
