import { hexToBytes, keccak256 } from "viem";
import type { Hex } from "@/lib/core/values/hash";
import { runtimeCode } from "../generated/runtime-code";

type Contract = "registry" | "router" | "anchor";
type Ranges = readonly { start: number; length: number }[];
type Build = { revision: number } & Record<Contract, { maskedHash: Hex; immutables: Ranges }>;

const words = (offsets: string): Ranges =>
  offsets.split(" ").map((start) => ({ start: Number(start), length: 32 }));

/** Every build that was ever released, the newest first. When the contracts change, the old build is copied in here. */
export const releasedBuilds: Build[] = [
  { revision: 2, ...runtimeCode },
  {
    revision: 1,
    registry: {
      maskedHash: "0xa896a4d8baa9860ae4390bd96c333b941a1a455d7611da6734d4b81230327d3e",
      immutables: words("1684 1720 2077 3397 4010 4369 5032 5566 5775 5931 6033 6254"),
    },
    router: {
      maskedHash: "0xc1e9edc17bc877850bc0610d8bd00d5e21d761de7ecd15f73bcf85d907993c02",
      immutables: words(
        "943 1391 1611 1692 2123 2253 2868 3388 3610 3979 4267 5027 5140 5191 6386 7111 7930 8510 8833 9085",
      ),
    },
    anchor: {
      maskedHash: "0xec36ae1de89d5cf6149159898737a24bd7ca37bf893b528ad2144acbf541fed1",
      immutables: words("191 507"),
    },
  },
];

/** The newest revision that has this code, or undefined. The anchor's is the same in both, and tells nothing. */
export function revisionOf(contract: Contract, code: Hex): number | undefined {
  return releasedBuilds.find((build) => {
    const bytes = hexToBytes(code);
    for (const { start, length } of build[contract].immutables) bytes.fill(0, start, start + length);
    return keccak256(bytes) === build[contract].maskedHash;
  })?.revision;
}

export function isReleasedCode(contract: Contract, code: Hex): boolean {
  return revisionOf(contract, code) !== undefined;
}
