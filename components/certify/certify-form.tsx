import { type FormEvent, type ReactNode, useState } from "react";
import { useAccount } from "wagmi";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Input, Textarea } from "@/components/ui/field";
import { Notice } from "@/components/ui/notice";
import { TransactionStatus } from "@/components/wallet/transaction-status";
import { WalletGate } from "@/components/wallet/wallet-gate";
import type { HashedFile } from "@/lib/browser/hashing/hash-files";
import { useTerms } from "@/lib/browser/wallet/use-terms";
import { planMint } from "@/lib/chain/mint";
import { ZERO_ADDRESS } from "@/lib/core/address";
import { plural } from "@/lib/core/format";
import type { Hex } from "@/lib/core/hash";
import { ChosenFiles } from "./chosen-files";
import { Cost } from "./cost";
import { type Draft, EMPTY_DRAFT, mintItems, readRecipient, type Selection, textProblem } from "./draft";
import { PublishChoice } from "./publish-choice";
import type { Certifying } from "./use-certifying";

interface CertifyFormProps {
  selection: Selection;
  /** The part of the selection that is still to be certified. */
  files: HashedFile[];
  certifying: Certifying;
  onLeaveOut: (hashes: Hex[]) => void;
  onStartOver: () => void;
}

export function CertifyForm({ certifying, ...chosen }: CertifyFormProps): ReactNode {
  const { files } = chosen;
  const { transaction, part, certify } = certifying;
  const terms = useTerms();
  const { address } = useAccount();
  const [draft, setDraft] = useState(EMPTY_DRAFT);
  const edit = (change: Partial<Draft>): void => setDraft({ ...draft, ...change });

  const items = mintItems(files, draft, terms.limits.uploadBytes);
  const recipient = readRecipient(draft.recipient);
  const descriptionProblem = textProblem("description", draft.description);
  const isValid =
    !recipient.problem && !descriptionProblem && !items.some(({ title }) => textProblem("title", title));
  // The cost does not depend on the holder, so it shows before a wallet is connected.
  const calls = isValid ? planMint(items, recipient.address ?? address ?? ZERO_ADDRESS, terms) : [];

  function onSubmit(event: FormEvent): void {
    event.preventDefault();
    if (address && isValid && !transaction.busy) void certify(calls, files);
  }

  return (
    <form onSubmit={onSubmit} className="space-y-4">
      <fieldset disabled={transaction.busy} className="min-w-0">
        <Card className="space-y-5">
          <ChosenFiles {...chosen} draft={draft} onEdit={edit} />
          <details>
            <summary className="w-fit cursor-pointer py-1 text-sm font-medium text-accent">
              Add a description or a recipient
            </summary>
            <div className="mt-3 space-y-4">
              <Textarea
                label="Description"
                hint="It becomes public, and can never be changed."
                error={descriptionProblem}
                rows={3}
                value={draft.description}
                onChange={({ target }) => edit({ description: target.value })}
              />
              <Input
                label="Recipient"
                hint="The address that will hold the proof, if not your own. You remain its issuer."
                error={recipient.problem}
                placeholder="0x…"
                spellCheck={false}
                autoComplete="off"
                value={draft.recipient}
                onChange={({ target }) => edit({ recipient: target.value })}
              />
            </div>
          </details>
          {terms.delegate && (
            <PublishChoice files={files} publish={draft.publish} onChange={(publish) => edit({ publish })} />
          )}
        </Card>
      </fieldset>
      <Card title="Cost">
        <div className="space-y-5">
          {isValid ? (
            <Cost calls={calls} terms={terms} />
          ) : (
            <Notice tone="warning">A title, the description or the recipient needs correcting first.</Notice>
          )}
          <WalletGate>
            <Button type="submit" className="max-sm:w-full" busy={transaction.busy} disabled={!isValid}>
              {part && part.of > 1
                ? `Transaction ${part.number} of ${part.of}`
                : `Certify ${files.length > 1 ? plural(files.length, "file") : "and pay"}`}
            </Button>
          </WalletGate>
          <TransactionStatus transaction={transaction} />
        </div>
      </Card>
    </form>
  );
}
