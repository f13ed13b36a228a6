import { createPublicClient, type PublicClient } from "viem";
import { anchorAbi, registryAbi, routerAbi } from "@/lib/chain/generated/abis";
import { chainOf, type Network } from "@/lib/chain/networks";
import { transportOver } from "@/lib/chain/rpc";
import { Provider } from "@/lib/chain/rpc-provider";
import type { Hex } from "@/lib/core/values/hash";
import { config } from "../settings/config";
import { singleton } from "../singleton";

/** The network as browsers may know it. The server's own RPC URL can hold a key, and stays out. */
export function network(): Network {
  const { CHAIN_ID, CHAIN_NAME, CURRENCY, PUBLIC_RPC_URL, EXPLORER_URL } = config();
  return {
    chainId: CHAIN_ID,
    chainName: CHAIN_NAME,
    currency: CURRENCY,
    rpcUrl: PUBLIC_RPC_URL,
    explorerUrl: EXPLORER_URL ?? null,
  };
}

export const provider = singleton("provider", () => {
  const { RPC_URLS, CHAIN_ID } = config();
  // A visitor may be waiting, and jobs try again anyway.
  return new Provider(RPC_URLS, { chainId: CHAIN_ID, retries: 1, patienceMs: 5_000 });
});

export const chain = singleton("chain", (): PublicClient =>
  createPublicClient({
    chain: chainOf(network()),
    transport: transportOver(provider()),
    cacheTime: 0,
    // A contract must not be able to make the server fetch a URL of its choice.
    ccipRead: false,
  }),
);

/** Spread into a call: `chain().readContract({ ...router(), functionName })`. */
export function router(): { address: Hex; abi: typeof routerAbi } {
  return { address: config().ROUTER_ADDRESS, abi: routerAbi };
}

export function registry(): { address: Hex; abi: typeof registryAbi } {
  return { address: config().REGISTRY_ADDRESS, abi: registryAbi };
}

export function anchor(): { address: Hex; abi: typeof anchorAbi } {
  return { address: config().ANCHOR_ADDRESS, abi: anchorAbi };
}
