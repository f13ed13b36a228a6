import { type Chain, defineChain } from "viem";
import type { PublicConfig } from "@/lib/core/site/public-config";

/** The id of anvil, the embedded chain. */
export const LOCAL_CHAIN_ID = 31337;

export type Network = Pick<PublicConfig, "chainId" | "chainName" | "currency" | "rpcUrl" | "explorerUrl">;

/** Built from settings alone, so that no library's default endpoint is ever called. */
export function chainOf({ chainId, chainName, currency, rpcUrl, explorerUrl }: Network): Chain {
  return defineChain({
    id: chainId,
    name: chainName,
    nativeCurrency: { name: currency, symbol: currency, decimals: 18 },
    rpcUrls: { default: { http: [rpcUrl] } },
    blockExplorers: explorerUrl ? { default: { name: "Explorer", url: explorerUrl } } : undefined,
  });
}
