import { useQuery } from "@tanstack/react-query";
import type { PublicClient } from "viem";
import { usePublicClient } from "wagmi";
import { delegationProblem } from "@/lib/chain/holder";
import type { MintPlan } from "@/lib/chain/mint";
import { useSiteConfig } from "./site-config";

/** Why a plan's one holder cannot receive its tokens. With several, the simulation names the one that cannot. */
export function useHolderProblem(plan: MintPlan | undefined): string | undefined {
  const client = usePublicClient() as PublicClient;
  const { registry } = useSiteConfig().contracts;
  const holder = plan?.holders.length === 1 ? plan.holders[0] : undefined;
  const { data } = useQuery({
    queryKey: ["holder-problem", holder],
    queryFn: async () => (holder && (await delegationProblem(client, holder, registry))) ?? null,
  });
  return data ?? undefined;
}
