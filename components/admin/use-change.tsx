import { type ReactNode, useState } from "react";
import { type Question, useConfirm } from "@/components/ui/confirm";
import { Notice } from "@/components/ui/notice";
import { TransactionStatus } from "@/components/wallet/transaction-status";
import type { Call } from "@/lib/browser/transactions/submit";
import { useTransaction } from "@/lib/browser/transactions/use-transaction";
import { messageOf } from "@/lib/core/errors";

export interface Change {
  call: Call;
  /** Said once it has taken effect. */
  done: string;
  /** Asked first. */
  question?: Question;
}

interface Changing {
  busy: boolean;
  /** `plan` throws to say what is wrong with the input. */
  make: (plan: () => Change | Promise<Change>) => Promise<void>;
  status: ReactNode;
}

/** Takes one change from its input to the chain, and says how that is going. */
export function useChange(name: string, onDone?: () => void): Changing {
  const [outcome, setOutcome] = useState<{ tone: "success" | "danger"; text: string }>();
  const { ask, dialog } = useConfirm();
  const transaction = useTransaction<string>(`admin.${name}`, (_logs, text) => {
    setOutcome({ tone: "success", text });
    onDone?.();
  });

  async function make(plan: () => Change | Promise<Change>): Promise<void> {
    setOutcome(undefined);
    transaction.dismiss();
    try {
      const { call, done, question } = await plan();
      if (!question || (await ask(question))) await transaction.send(call, done);
    } catch (error) {
      setOutcome({ tone: "danger", text: messageOf(error) });
    }
  }

  const status = (
    <>
      <TransactionStatus transaction={transaction} />
      {outcome && <Notice tone={outcome.tone}>{outcome.text}</Notice>}
      {dialog}
    </>
  );
  return { busy: transaction.busy, make, status };
}
