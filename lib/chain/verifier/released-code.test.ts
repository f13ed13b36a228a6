import { expect, test } from "vitest";
import { releasedBuilds } from "./released-code";

test("every released build is still recognised", () => {
  expect(
    releasedBuilds.map(({ registry, anchor }) => [registry.maskedHash, anchor.maskedHash]),
  ).toContainEqual([
    "0xa896a4d8baa9860ae4390bd96c333b941a1a455d7611da6734d4b81230327d3e",
    "0xec36ae1de89d5cf6149159898737a24bd7ca37bf893b528ad2144acbf541fed1",
  ]);
});
