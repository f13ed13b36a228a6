"use client";

import type { ReactNode } from "react";
import { useAccount } from "wagmi";
import { Card } from "@/components/ui/card";
import { WalletGate } from "@/components/wallet/wallet-gate";
import { ProofBrowser } from "./proof-browser";
import { Summary } from "./summary";

export function MyProofs(): ReactNode {
  const { address } = useAccount();
  if (!address) {
    return (
      <Card title="Connect a wallet to see its proofs">
        <p className="mb-4 text-muted">You see what it holds and what it issued. Nothing is signed.</p>
        <WalletGate>{null}</WalletGate>
      </Card>
    );
  }
  return (
    <div key={address} className="-mt-5 space-y-6">
      <WalletGate>{null}</WalletGate>
      <Summary address={address} />
      <ProofBrowser address={address} />
    </div>
  );
}
