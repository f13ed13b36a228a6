import fc from "fast-check";
import { expect, test } from "vitest";
import { exactJson } from "./exact-json";
import { isNotJson, parseStrictJson } from "./strict-json";

fc.configureGlobal({ seed: 2026, numRuns: 500 });

const read = (text, rules = {}) => parseStrictJson(text, "It", rules);
const errorOf = (text) => {
  try {
    read(text);
  } catch (error) {
    return error;
  }
};
const tricky = fc.string({ unit: fc.constantFrom(...'"\\/{}[],:e1.-é\n\t\b😀a'), maxLength: 6 });
const { value: anyValue } = fc.letrec((tie) => ({
  value: fc.oneof(
    { depthSize: "small" },
    fc.oneof(tricky, fc.double({ noNaN: true, noDefaultInfinity: true }), fc.constantFrom(null, true, false)),
    fc.array(tie("value"), { maxLength: 4 }),
    fc.dictionary(tricky, tie("value"), { maxKeys: 4 }),
  ),
}));
const escaped = (key) =>
  `"${key.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0").toUpperCase()}`)}"`;

test("whatever JSON.stringify writes is read as JSON.parse reads it", () => {
  fc.assert(
    fc.property(anyValue, fc.nat(2), (value, indent) => {
      const text = JSON.stringify(value, null, indent);
      expect(read(text)).toEqual(JSON.parse(text));
    }),
  );
});

test("a repeated key is refused at any depth, in any spelling and with anything between", () => {
  const spelling = fc.constantFrom(JSON.stringify, escaped, (key) =>
    JSON.stringify(key).replaceAll("/", "\\/"),
  );
  const nesting = fc.array(fc.constantFrom(["[0,", "]"], ['{"a":{},"b":', "}"], ["[", ",[]]"]), {
    maxLength: 4,
  });
  fc.assert(
    fc.property(tricky, spelling, spelling, anyValue, nesting, (key, first, second, between, around) => {
      const text = (last) =>
        around.reduce(
          (inner, [open, close]) => open + inner + close,
          `{${first(key)}:1, "between":${JSON.stringify(between)}, ${second(last)} :1}`,
        );
      expect(() => read(text(key))).toThrow("repeats the key");
      expect(() => read(text(`${key}!`))).not.toThrow();
    }),
  );
});

test("the message names the place, and no value", () => {
  expect(errorOf('{"rows":[{},{"id":"secret","id":2}]}').message).toBe(
    'It repeats the key "rows.1.id", so it can be read in two ways.',
  );
  expect(errorOf('{"inputs":{"n":12345678901234567891}}').message).toMatch(
    /^\D*"inputs.n"\D*as a string\D*$/,
  );
  expect(errorOf('{"secret": hunter2}').message).not.toContain("hunter2");
});

test("__proto__ stands only in a user's own JSON, and only once", () => {
  const rules = { verbatim: "payload" };
  expect(() => read('{"a":{"__pr\\u006fto__":{}}}', rules)).toThrow("has the key");
  expect(() => read('{"payload":1,"__proto__":{}}', rules)).toThrow("has the key");
  expect(Object.keys(read('{"payload":[{"__proto__":1}]}', rules).payload[0])).toEqual(["__proto__"]);
  expect(() => read('{"payload":{"__proto__":1,"__proto__":1}}', rules)).toThrow("repeats");
  expect(read('{"constructor":1,"toString":2}')).toEqual({ constructor: 1, toString: 2 });
});

test.each(
  "1.0 1e3 1E+3 0.1 -0 0e999 0.30000000000000004 9007199254740992 12345678901234567000 1e21 5e-324 1.500000000000000000000".split(
    " ",
  ),
)("%s survives", (literal) => expect(read(`[${literal}]`)).toEqual([Number(literal)]));

test.each(
  "12345678901234567891 -9007199254740993 12345678901234567168 1e400 -1E400 1e-400 4e-324 0.10000000000000001 1.0000000000000000001".split(
    " ",
  ),
)("%s is refused, unless it is a string", (literal) => {
  for (const text of [literal, `{"a":[${literal}]}`]) expect(() => read(text)).toThrow("Send it as a string");
  expect(read(`"${literal}"`)).toBe(literal);
});

test("a number is accepted exactly when whole-number arithmetic finds it unchanged", () => {
  function scaled(literal) {
    const [, whole, fraction = "", power = "0"] = /^(\d+)(?:\.(\d+))?(?:e(.+))?$/.exec(literal);
    return BigInt(whole + fraction) * 10n ** BigInt(500 + Number(power) - fraction.length);
  }
  const digits = fc.integer({ min: 1, max: 21 }).chain((length) => fc.bigInt(0n, 10n ** BigInt(length)));
  const power = fc.oneof(
    fc.constant(""),
    fc.integer({ min: -345, max: 320 }).map((it) => `e${it}`),
  );
  fc.assert(
    fc.property(digits, fc.option(digits), power, (whole, fraction, exponent) => {
      const literal = `${whole}${fraction === null ? "" : `.${fraction}`}${exponent}`;
      const unchanged = Number.isFinite(Number(literal)) && scaled(`${Number(literal)}`) === scaled(literal);
      expect(errorOf(literal) === undefined).toBe(unchanged);
    }),
    { numRuns: 3_000 },
  );
});

test("damaged text is called no JSON exactly when JSON.parse says so", () => {
  fc.assert(
    fc.property(anyValue, fc.nat(), tricky, (value, place, inserted) => {
      const whole = JSON.stringify(value);
      const text = whole.slice(0, place % whole.length) + inserted + whole.slice((place % whole.length) + 1);
      let parses = true;
      try {
        JSON.parse(text);
      } catch {
        parses = false;
      }
      expect(isNotJson(errorOf(text))).toBe(!parses);
    }),
  );
});

test("deep nesting is refused", () => {
  expect(read("[[1]]", { maxDepth: 2 })).toEqual([[1]]);
  expect(() => read("[[[1]]]", { maxDepth: 2 })).toThrow("more than 2 levels");
  expect(() => read("[".repeat(1e6))).toThrow("more than 256 levels");
});

test("a caller's number that is unsafe or not finite is not written", () => {
  for (const number of [2 ** 53, -1e21, NaN, Infinity, 1n])
    expect(() => exactJson({ inputs: [{ serial: number }] })).toThrow(/"serial".*as a string/);
  expect(exactJson({ a: [2 ** 53 - 1, 0.1], b: undefined })).toBe('{"a":[9007199254740991,0.1]}');
});
