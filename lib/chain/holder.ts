import { getContractAddress } from "viem";
import type { Contracts } from "@/lib/core/site/public-config";
import { readRecipient } from "@/lib/core/tokens/recipients";
import type { Hex } from "@/lib/core/values/hash";

/** Like `readRecipient`, for who is to hold a token. On revision 1, `transferFrom` accepts our own contracts. */
export function readHolder(input: string, contracts: Contracts): { address?: Hex; problem?: string } {
  const read = readRecipient(input);
  if (!read.address) return read;
  // The registry's second creation, after the router, renders its metadata.
  const own = [...Object.values(contracts), getContractAddress({ from: contracts.registry, nonce: 2n })];
  return own.includes(read.address)
    ? {
        problem:
          "That is one of Sealstone’s own contracts, which could never pass the proof on. Give another address.",
      }
    : read;
}
