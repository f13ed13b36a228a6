import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Copyable } from "@/components/ui/details";
import type { IconName } from "@/components/ui/icon";
import { Notice } from "@/components/ui/notice";
import type { Tone } from "@/components/ui/tone";
import type { Transaction, TransactionState } from "@/lib/browser/transactions/use-transaction";

interface Wording {
  tone?: Tone;
  icon?: IconName;
  title: string;
  text?: string;
  dismiss?: string;
}

const WORDING: Record<Exclude<TransactionState["phase"], "idle" | "failed">, Wording> = {
  checking: { icon: "spinner", title: "Checking that the transaction will go through" },
  switching: { icon: "wallet", title: "Switch network in your wallet" },
  signing: { icon: "wallet", title: "Confirm in your wallet" },
  waiting: {
    icon: "spinner",
    title: "Waiting for the network",
    text: "The transaction was sent. If you leave, this page takes it up again when you come back.",
    dismiss: "Stop waiting",
  },
  signers: {
    icon: "clock",
    title: "Waiting for the other signers",
    text: "Your wallet runs the transaction once enough of its owners have signed. You can close this page and come back later.",
    dismiss: "Stop waiting",
  },
  unreachable: {
    tone: "warning",
    title: "The network cannot be reached",
    text: "The transaction was sent, and may well go through. This page keeps asking.",
    dismiss: "Stop waiting",
  },
  dropped: {
    tone: "warning",
    title: "The transaction seems to have been dropped",
    text: "The network does not know it. If your wallet still lists it as pending, wait or cancel it there first, so that you do not pay twice.",
    dismiss: "Go back and try again",
  },
  cancelled: {
    tone: "warning",
    title: "Cancelled",
    text: "Your wallet replaced the transaction with another, so it had no effect. Only a network fee was paid.",
  },
  reverted: {
    tone: "danger",
    title: "The transaction failed on the chain",
    text: "Something changed while it was waiting, such as the price. It had no effect, and only the network fee was paid.",
  },
};

export function TransactionStatus({
  transaction: { state, dismiss },
}: {
  transaction: Transaction;
}): ReactNode {
  if (state.phase === "idle") return null;
  if (state.phase === "failed") return <Notice tone="danger">{state.message}</Notice>;
  const { tone, icon, title, text, dismiss: dismissLabel } = WORDING[state.phase];
  return (
    <Notice tone={tone} icon={icon} title={title}>
      {text}
      {"hash" in state && (
        <div className="mt-3 space-y-3">
          <Copyable value={state.hash} label="transaction hash" />
          <Button variant="secondary" size="small" onClick={dismiss}>
            {dismissLabel}
          </Button>
        </div>
      )}
    </Notice>
  );
}
