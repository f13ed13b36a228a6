import { useAccount, useReadContract } from "wagmi";
import { registryAbi } from "@/lib/chain/generated/abis";
import { roleIds } from "@/lib/chain/roles";
import { useSiteConfig } from "./site-config";

/** Whether the connected wallet has a role on chain. Undefined without a wallet, or until the chain answers. */
export function useHasRole(role: keyof typeof roleIds): boolean | undefined {
  const { address } = useAccount();
  const { chainId, contracts } = useSiteConfig();
  return useReadContract({
    address: contracts.registry,
    abi: registryAbi,
    chainId,
    functionName: "hasRole",
    args: address && [roleIds[role], address],
    query: { enabled: address !== undefined },
  }).data;
}
