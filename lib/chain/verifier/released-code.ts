import { hexToBytes, keccak256 } from "viem";
import type { Hex } from "@/lib/core/values/hash";
import { runtimeCode } from "../generated/runtime-code";

/** Every build that was ever released. When the contracts change, the old build is copied in here. */
export const releasedBuilds = [runtimeCode];

export function isReleasedCode(contract: "registry" | "router" | "anchor", code: Hex): boolean {
  return releasedBuilds.some((build) => {
    const bytes = hexToBytes(code);
    for (const { start, length } of build[contract].immutables) bytes.fill(0, start, start + length);
    return keccak256(bytes) === build[contract].maskedHash;
  });
}
