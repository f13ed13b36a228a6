import { keepPreviousData, useQuery } from "@tanstack/react-query";
import type { PublicClient } from "viem";
import { useAccount, usePublicClient } from "wagmi";
import { type ContractRequest, payloadOf, quoteFee } from "@/lib/chain/gas";
import type { MintPlan } from "@/lib/chain/mint";
import { disguisedSample, type MintQuote, NOBODY, quoteMint } from "@/lib/chain/mint-gas";
import type { Hex } from "@/lib/core/values/hash";

/** Undefined until the node has answered, and null if it gives no figure. */
type Quoted<Figure> = Figure | null | undefined;

export function useMintQuote(plan: MintPlan | undefined): Quoted<MintQuote> {
  const shape = plan && [plan.items.length, plan.holders[0], disguisedSample(plan.items)];
  return useQuote(shape, plan && ((client, account) => quoteMint(client, account, plan)));
}

/** For a call that holds no text of the user's. */
export function useNetworkFee(request: ContractRequest, sender: Hex | null): Quoted<bigint> {
  const payload = payloadOf(request);
  return useQuote([sender, payload.data], (client, account) => quoteFee(client, sender ?? account, payload));
}

function useQuote<Figure>(
  key: unknown,
  ask: ((client: PublicClient, account: Hex) => Promise<Figure>) | undefined,
): Quoted<Figure> {
  const client = usePublicClient() as PublicClient;
  const account = useAccount().address ?? NOBODY;
  return useQuery({
    queryKey: ["quote", account, key],
    queryFn: async () => (await ask?.(client, account).catch(() => null)) ?? null,
    refetchInterval: 30_000,
    placeholderData: keepPreviousData,
  }).data;
}
