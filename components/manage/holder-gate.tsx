import type { ReactNode } from "react";
import { useAccount } from "wagmi";
import { Notice } from "@/components/ui/notice";
import type { Proof } from "@/lib/core/proofs/proof";

/** Shows its children, the controls that only the holder may use, once the holder's wallet is connected. */
export function HolderGate({ proof, children }: { proof: Proof; children: ReactNode }): ReactNode {
  const { address } = useAccount();
  if (address === proof.owner) return children;
  return (
    <Notice tone="warning" title="Only the holder can do this">
      {address ? "Switch your wallet to" : "Connect the wallet"}{" "}
      <span className="font-mono break-all">{proof.owner}</span>.
    </Notice>
  );
}
