import { expect, test } from "vitest";
import { findCircles } from "./circles";

const circlesOf = (sources) => findCircles(new Map(Object.entries(sources)));

test.each([
  'import { a } from "../a/other";',
  'import type { A } from "@/lib/deep/a/other";',
  'export * from "../a";',
  'const a = await import("../a/other");',
  'type A = import("../a/other").A;',
])("two folders form a circle, although no two files do: %s", (back) => {
  const sources = {
    "lib/deep/a/one.ts": 'import "../b/one";',
    "lib/deep/a/index.ts": "",
    "lib/deep/b/two.ts": back,
  };
  expect(circlesOf(sources)).toEqual([
    ["lib/deep/a/one.ts imports ../b/one", expect.stringContaining("lib/deep/b/two.ts imports")],
  ]);
});

test("a circle can pass through a file and two folders", () => {
  const sources = {
    "lib/a.ts": 'import "./b/x";',
    "lib/b/y.ts": 'import "../c/x";',
    "lib/c/y.ts": 'import "../a";',
  };
  expect(circlesOf(sources).map((circle) => circle.length)).toEqual([3]);
});

test("two ways to one folder, and imports inside a folder, are no circle", () => {
  const sources = {
    "lib/a/x.ts": 'import "../b/x"; import "../c/x"; import "./y"; import "viem";',
    "lib/b/x.ts": 'import "../c/x";',
    "lib/c/x.ts": '// import "../a/x";',
  };
  expect(circlesOf(sources)).toEqual([]);
});
