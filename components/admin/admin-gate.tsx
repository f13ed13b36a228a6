"use client";

import type { ReactNode } from "react";
import { useAccount, useReadContract } from "wagmi";
import { Loaded } from "@/components/ui/loaded";
import { Notice } from "@/components/ui/notice";
import { useSiteConfig } from "@/lib/browser/wallet/site-config";
import { registryAbi } from "@/lib/chain/generated/abis";
import { roleIds } from "@/lib/chain/roles";

/** A courtesy only: the routes and the contracts each check the role themselves. */
export function AdminGate({ children }: { children: ReactNode }): ReactNode {
  const { address } = useAccount();
  const { chainId, contracts } = useSiteConfig();
  const isAdmin = useReadContract({
    chainId,
    address: contracts.registry,
    abi: registryAbi,
    functionName: "hasRole",
    args: address && [roleIds.admin, address],
    query: { refetchInterval: 15_000 },
  });
  const refusal = (
    <Notice tone="warning" title="This wallet is not an admin">
      Switch to a wallet that has the admin role, or ask an admin to grant it to this one.
    </Notice>
  );
  return <Loaded query={isAdmin}>{(allowed) => (allowed ? children : refusal)}</Loaded>;
}
