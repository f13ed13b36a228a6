"use client";

import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { useSession } from "@/lib/browser/wallet/use-session";
import { shorten } from "@/lib/core/text/format";
import { WalletGate } from "./wallet-gate";

/** Shows its children once the connected wallet is signed in. `purpose` ends the sentence "Sign in to…". */
export function SignInGate({ purpose, children }: { purpose: string; children: ReactNode }): ReactNode {
  const { address, loading, busy, error, signIn, signOut } = useSession();
  if (loading) return <Notice icon="spinner">Loading…</Notice>;
  const problem = error && <Notice tone="danger">{error}</Notice>;
  if (!address) {
    return (
      <Card title={`Sign in to ${purpose}`}>
        <div className="space-y-4">
          <p className="text-muted">
            Your wallet or passkey signs a message. That is free, and sends no transaction.
          </p>
          <WalletGate>
            <Button busy={busy} onClick={signIn}>
              Sign in
            </Button>
          </WalletGate>
          {problem}
        </div>
      </Card>
    );
  }
  return (
    <div key={address} className="space-y-6">
      <p className="flex flex-wrap items-center gap-x-2 text-sm text-muted">
        Signed in as
        <span className="font-mono" title={address}>
          {shorten(address)}
        </span>
        <button type="button" className="link py-1" onClick={signOut}>
          Sign out
        </button>
      </p>
      {problem}
      {children}
    </div>
  );
}
