import fc from "fast-check";
import { expect, test } from "vitest";
import { parseHeaders } from "./gate-headers";
import { linesOf } from "./gate-lines";
import { readClientLine } from "./gate-reading";

const seeded = { seed: 21 };
const read = (text: string | Buffer) => readClientLine(Buffer.from(text));
const call = '{"id":1,"method":"tools/call","params":{"name":"pay"}}';
const withParams = (params: string) => `{"id":1,"method":"tools/call","params":${params}}`;

test.each([
  [`[{"id":2,"method":"ping"},${call}]`, "batch with a tool call"],
  [`[[${call}]]`, "not an object"],
  ['[{"id":1,"method":"tools/call","method":"ping"}]', "repeats a key"],
  ['{"method":"tools/call","params":{"name":"pay"}}', "no id"],
  ['{"id":null,"method":"tools/call","params":{"name":"pay"}}', "no id"],
  ['{"id":1,"method":"tools/call","\\u006dethod":"ping"}', "repeats a key"],
  ['{"id":1,"method":"ping","Method":"tools/call"}', "some servers take"],
  ['{"id":1,"method\\u0000":"tools/call"}', "some servers take"],
  ['{"id":1,"method":"Tools/Call "}', "some servers take"],
  ['{"id":1,"method":["tools/call"]}', "not a text"],
  [withParams('{"name":"a"},"paramſ":{"name":"b"}'), "some servers take"],
  [withParams('["pay"]'), "no name"],
  [`{"__proto__":${call}}`, "__proto__"],
  [`{"method":"ping"}${call}`, "not one JSON value"],
  [`{"method":"ping","x":\r${call}\r}`, "carriage return"],
  [Buffer.from(call.replace("/", "\xc0\xaf"), "latin1"), "not UTF-8"],
  ["[".repeat(100_000), "nested"],
])("line %# is not passed on", (line, why) => {
  expect(read(line)).toMatchObject({ kind: "refused", problem: expect.stringContaining(why) });
});

test.each([
  ['{"name":"a","name":"b"}', "repeats the key"],
  ['{"name":"a","NAME":"b"}', "some servers take"],
  ['{"name":"a","Arguments":{}}', "some servers take"],
  ['{"name":"a","arguments":"{}"}', "must be an object"],
  ['{"name":"a","arguments":{"n":1,"\\u006e":2}}', "repeats the key"],
  ['{"name":"a","arguments":{"n":9007199254740993}}', "changed by reading"],
])("a call of %s is denied unasked", (params, why) => {
  expect(read(withParams(params))).toMatchObject({ kind: "call", problem: expect.stringContaining(why) });
});

test("a refusal repeats the id as it was written, and never answers an answer", () => {
  const answerTo = (line) => (read(line) as { answer?: Buffer }).answer?.toString();
  expect(answerTo(call.replace("1", "9007199254740993"))).toContain('"id":9007199254740993,');
  expect(answerTo('{"id":1,"result":{},"Method":"tools/call"}')).toBeUndefined();
});

test("a call is one under any escapes, spaces or byte order mark", () => {
  const spelled = (word: string) =>
    fc
      .array(fc.boolean(), { minLength: word.length, maxLength: word.length })
      .map((escapes) =>
        [...word].map((it, at) => (escapes[at] ? `\\u00${it.charCodeAt(0).toString(16)}` : it)).join(""),
      );
  fc.assert(
    fc.property(
      spelled("method"),
      spelled("tools/call"),
      fc.constantFrom("", "\ufeff", " \t"),
      (key, method, start) => {
        const line = `${start}{ "id" : "a", "${key}":"${method}","params":{"name":"pay"} }\r\n`;
        expect(read(line)).toMatchObject({ kind: "call", call: { tool: "pay" }, problem: undefined });
      },
    ),
    seeded,
  );
});

test("what is not a call passes, whatever it holds", () => {
  fc.assert(
    fc.property(fc.json(), fc.string(), (json, text) => {
      const line = `{"id":${JSON.stringify(text)},"result":{"a":${json},"a":1e999,"b":${call}}}`;
      expect([read(line).kind, read(`[${line},${line}]`).kind]).toEqual(["other", "other"]);
    }),
    seeded,
  );
});

test("lines are the same however the bytes arrive, and one past the limit costs only itself", async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(fc.string({ unit: fc.constantFrom("a", "b", "\r", "\n") })), async (chunks) => {
      const lines = [];
      for await (const line of linesOf(
        [...chunks, "\n"].map((text) => Buffer.from(text)),
        5,
      ))
        lines.push(line?.toString());
      const whole = `${chunks.join("")}\n`.split(/(?<=\n)/);
      expect(lines).toEqual(whole.map((line) => (line.length > 5 ? undefined : line)));
    }),
    seeded,
  );
});

test("a bad header is named by its line, and not quoted", () => {
  expect(parseHeaders("Authorization: Bearer a:b\r\n\nX-Team:1")).toEqual({
    authorization: "Bearer a:b",
    "x-team": "1",
  });
  expect(() => parseHeaders("A: b\nBearer secret")).toThrow(/^Line 2 (?!.*secret)/);
});
