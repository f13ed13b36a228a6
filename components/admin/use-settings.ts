import { useQuery, type UseQueryResult } from "@tanstack/react-query";
import type { PublicClient } from "viem";
import { usePublicClient } from "wagmi";
import { useSiteConfig } from "@/lib/browser/wallet/site-config";
import { registryAbi, routerAbi } from "@/lib/chain/generated/abis";

export interface ChainSettings {
  mintPrice: bigint;
  verificationPrice: bigint;
  window: number;
  threshold: number;
  quorum: number;
  paused: boolean;
  fees: bigint;
}

export function useSettings(): UseQueryResult<ChainSettings> {
  const client = usePublicClient() as PublicClient;
  const { contracts } = useSiteConfig();
  const router = { address: contracts.router, abi: routerAbi };
  return useQuery({
    queryKey: ["settings"],
    async queryFn() {
      const [mintPrice, verificationPrice, window, threshold, quorum, paused, fees] = await Promise.all([
        client.readContract({ ...router, functionName: "MINT_PRICE" }),
        client.readContract({ ...router, functionName: "VERIFICATION_PRICE" }),
        client.readContract({ ...router, functionName: "verificationWindow" }),
        client.readContract({ ...router, functionName: "oracleThreshold" }),
        client.readContract({
          address: contracts.registry,
          abi: registryAbi,
          functionName: "confirmationQuorum",
        }),
        client.readContract({ ...router, functionName: "paused" }),
        client.getBalance({ address: contracts.router }),
      ]);
      return { mintPrice, verificationPrice, window, threshold, quorum, paused, fees };
    },
  });
}
