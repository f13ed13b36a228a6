import type { ReactNode } from "react";
import { useAccount } from "wagmi";
import { Notice } from "@/components/ui/notice";
import { WalletGate } from "@/components/wallet/wallet-gate";
import type { Proof } from "@/lib/core/proof";

/** Shows its children, the controls that only the holder may use, once the holder's wallet is connected. */
export function HolderGate({ proof, children }: { proof: Proof; children: ReactNode }): ReactNode {
  const { address } = useAccount();
  return (
    <WalletGate>
      {address?.toLowerCase() === proof.owner?.toLowerCase() ? (
        children
      ) : (
        <Notice tone="warning" title="Only the holder can do this" className="w-full">
          Switch your wallet to <span className="font-mono break-all">{proof.owner}</span>.
        </Notice>
      )}
    </WalletGate>
  );
}
