import fc from "fast-check";
import { expect, test } from "vitest";
import { grantInput } from "@/lib/core/agents/grant";
import { suggestedRules, suggestionIn, suggestionPath } from "@/lib/core/agents/suggestion";
import { draftGrant } from "./draft";

const readOnly = (name, description = "") => ({ name, description, annotations: { readOnlyHint: true } });
const needsApproval = (...tools) => draftGrant("", tools).tools.map(({ approval }) => approval);
const fragmentOf = (suggestion) => suggestionPath(suggestion).replace("/account", "");

test.each([
  ["deleteAll", "", true],
  ["deleteall", "", true],
  ["get_secrets", "", true],
  ["tidy", "Permanently removes old rows.", true],
  ["lookup", "Finds a user and sets their role.", true],
  ["list_commits", "Get a list of commits of a branch.", false],
  ["get_settings", "Shows when a file was last modified.", false],
])("a server's read-only %s (%s) needs approval: %s", (name, description, expected) => {
  expect(needsApproval(readOnly(name, description))).toEqual([expected]);
});

test("a name shares the caution of its twin in another case", () => {
  expect(needsApproval(readOnly("look"), { name: "LOOK" })).toEqual([true, true]);
});

test("only a required amount is mapped, and a decimal one counts in cents", () => {
  const properties = { to: { type: "string" }, amount: { type: "number" } };
  const mappingOf = (required) =>
    draftGrant("", [{ name: "pay", inputSchema: { properties, required } }]).mapping;
  expect(mappingOf(["amount"])).toEqual({ pay: { target: "to", amount: "amount", decimals: 2 } });
  expect(mappingOf([])).toEqual({ pay: { target: "to" } });
});

test("any tools give a valid grant with no wildcard, which its link carries whole", () => {
  const tool = fc.record({
    name: fc.string({ unit: "binary" }),
    annotations: fc.jsonValue(),
    inputSchema: fc.jsonValue(),
  });
  const times = { issuedAt: "2026-01-01T00:00:00Z", expiresAt: "2026-01-08T00:00:00Z" };
  fc.assert(
    fc.property(fc.string(), fc.array(tool, { maxLength: 70, size: "max" }), (server, tools) => {
      const { suggestion } = draftGrant(server, [{ name: "*" }, ...tools]);
      const grant = grantInput.parse({
        keyId: "k",
        ...times,
        ...suggestedRules(suggestion, [`0x${"1".repeat(40)}`]),
      });
      expect(grant.allow.some(({ action }) => action.includes("*"))).toBe(false);
      expect(suggestionIn(fragmentOf(suggestion))).toEqual(suggestion);
    }),
    { seed: 1, numRuns: 30 },
  );
});

test("a link cannot bring a wildcard, another kind of action or a reviewer", () => {
  const [tool] = draftGrant("", [{ name: "a" }]).suggestion.tools;
  for (const change of [{ action: "mcp.*" }, { action: "payment.send" }, { reviewers: [] }])
    expect(() => suggestionIn(fragmentOf({ server: "", tools: [{ ...tool, ...change }] }))).toThrow(
      /damaged/,
    );
});
