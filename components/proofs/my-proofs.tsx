"use client";

import type { ReactNode } from "react";
import { useAccount } from "wagmi";
import { KeptStamps } from "@/components/stamps/kept-stamps";
import { Card } from "@/components/ui/card";
import { WalletGate } from "@/components/wallet/wallet-gate";
import { AccountProofs } from "./account-proofs";
import { ProofBrowser } from "./proof-browser";
import { Summary } from "./summary";

export function MyProofs(): ReactNode {
  const { address } = useAccount();
  return (
    <div className="space-y-6">
      <KeptStamps />
      {address ? (
        <div key={address} className="space-y-6">
          <WalletGate>{null}</WalletGate>
          <Summary address={address} />
          <ProofBrowser address={address} />
          <AccountProofs />
        </div>
      ) : (
        <Card title="Connect a wallet to see its proofs">
          <p className="mb-4 text-muted">You see what it holds and what it issued. Nothing is signed.</p>
          <WalletGate>{null}</WalletGate>
        </Card>
      )}
    </div>
  );
}
