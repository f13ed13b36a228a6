import { type ReactNode, useEffect, useState } from "react";
import { type Question, useConfirm } from "@/components/ui/confirm";
import type { Call } from "@/lib/browser/transactions/submit";
import { type TokenCalls, tokenCalls } from "@/lib/browser/transactions/token-calls";
import { type Transaction, useTransaction } from "@/lib/browser/transactions/use-transaction";
import { useSiteConfig } from "@/lib/browser/wallet/site-config";
import type { Proof } from "@/lib/core/proofs/proof";

const DONE_SHOWN_MS = 8_000;

export interface Managing {
  calls: TokenCalls;
  transaction: Transaction;
  /** Sends a call, after a yes to `question` if there is one. `done` is shown once it takes effect. */
  act: (call: Call, done: string, question?: Question) => Promise<void>;
  done?: string;
  dialog: ReactNode;
}

export interface ActionProps {
  proof: Proof;
  managing: Managing;
}

/** One transaction serves all of a page's actions, because an action can remove its own form. */
export function useManaging(id: string, onChange: () => void): Managing {
  const { contracts } = useSiteConfig();
  const { ask, dialog } = useConfirm();
  const [done, setDone] = useState<string>();
  const transaction = useTransaction<string>(`manage.${id}`, (_logs, message) => {
    setDone(message);
    onChange();
  });

  useEffect(() => {
    const timer = setTimeout(() => setDone(undefined), DONE_SHOWN_MS);
    return () => clearTimeout(timer);
  }, [done]);

  async function act(call: Call, message: string, question?: Question): Promise<void> {
    if (question && !(await ask(question))) return;
    setDone(undefined);
    await transaction.send(call, message);
  }

  return {
    calls: tokenCalls(id, contracts),
    transaction,
    act,
    done,
    dialog,
  };
}
