import { expect, test } from "vitest";
import { releasedBuilds } from "./released-code";

const ANCHOR = "0xec36ae1de89d5cf6149159898737a24bd7ca37bf893b528ad2144acbf541fed1";

test("revision 1 is still recognised, and its verifiers know the anchor of every later one", () => {
  expect(releasedBuilds.find(({ revision }) => revision === 1)).toMatchObject({
    registry: { maskedHash: "0xa896a4d8baa9860ae4390bd96c333b941a1a455d7611da6734d4b81230327d3e" },
    router: { maskedHash: "0xc1e9edc17bc877850bc0610d8bd00d5e21d761de7ecd15f73bcf85d907993c02" },
  });
  for (const { anchor } of releasedBuilds)
    expect(anchor).toEqual({
      maskedHash: ANCHOR,
      immutables: [191, 507].map((start) => ({ start, length: 32 })),
    });
});
