import { type FormEvent, type ReactNode, useState } from "react";
import { useAccount } from "wagmi";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Checkbox } from "@/components/ui/field";
import { Notice } from "@/components/ui/notice";
import { TransactionStatus } from "@/components/wallet/transaction-status";
import { WalletGate } from "@/components/wallet/wallet-gate";
import type { HashedFile } from "@/lib/browser/hashing/hash-files";
import { useExistingProofs } from "@/lib/browser/wallet/use-existing-proofs";
import { useHasRole } from "@/lib/browser/wallet/use-has-role";
import { useHolderProblem } from "@/lib/browser/wallet/use-holder-problem";
import { useOracleShortage } from "@/lib/browser/wallet/use-oracle-shortage";
import { useTerms } from "@/lib/browser/wallet/use-terms";
import type { MintPlan } from "@/lib/chain/mint";
import { NOBODY } from "@/lib/chain/mint-gas";
import { plural } from "@/lib/core/text/format";
import type { Hex } from "@/lib/core/values/hash";
import { ChosenFiles } from "./chosen-files";
import { Cost } from "./cost";
import { type Draft, EMPTY_DRAFT, type Selection } from "./draft";
import { NoTitle } from "./no-title";
import { OptionalFields } from "./optional-fields";
import { planDraft } from "./plan";
import { PublishChoice } from "./publish-choice";
import { RecipientList } from "./recipient-list";
import { Titles } from "./titles";
import type { Certifying } from "./use-certifying";

interface CertifyFormProps {
  selection: Selection;
  /** The part of the selection that is still to be certified. */
  files: HashedFile[];
  certifying: Certifying;
  onLeaveOut: (hashes: Hex[]) => void;
  onStartOver: () => void;
  /** The other way to get a proof, which is offered first. */
  children: ReactNode;
}

export function CertifyForm({ certifying, children, ...chosen }: CertifyFormProps): ReactNode {
  const { files } = chosen;
  const { transaction, part, certify } = certifying;
  const existing = useExistingProofs(chosen.selection.files);
  const terms = useTerms();
  const { address } = useAccount();
  const isApproved = useHasRole("issuer") === true;
  const [typed, setTyped] = useState(EMPTY_DRAFT);
  const shortage = useOracleShortage();
  const draft = { ...typed, noFee: typed.noFee && isApproved, publish: typed.publish && !shortage };
  const edit = (change: Partial<Draft>): void => setTyped({ ...typed, ...change });

  // The cost hardly depends on the signer, so it shows before a wallet is connected.
  const planOf = (drafted: Draft): MintPlan | undefined =>
    planDraft(drafted, files, chosen.selection, address ?? NOBODY, terms);
  const plan = planOf(draft);
  const holderProblem = useHolderProblem(plan);
  const isValid = plan !== undefined && !holderProblem;

  function onSubmit(event: FormEvent): void {
    event.preventDefault();
    if (address && isValid && !transaction.busy) void certify(plan, address, files);
  }

  return (
    <form onSubmit={onSubmit} className="space-y-4">
      <fieldset disabled={transaction.busy} className="min-w-0">
        <Card>
          <ChosenFiles {...chosen} existing={existing} />
        </Card>
      </fieldset>
      {!transaction.busy && children}
      <Card title="Or a token in your name">
        <fieldset disabled={transaction.busy} className="min-w-0 space-y-5">
          <p className="text-muted">
            A token also shows who stands behind the file. It has a title, can be handed over, and lets you
            publish the file. It needs a wallet, and has a fee.
          </p>
          <Titles {...chosen} existing={existing} draft={draft} onEdit={edit}>
            <NoTitle files={files} draft={draft} planOf={planOf} onEdit={edit} />
          </Titles>
          {isApproved && (
            <div className="rounded-md bg-accent-soft p-3.5">
              <Checkbox
                label="Issue with no fee"
                hint="You are an approved issuer. Such a proof has a description in place of a title, and no link or inline text. Its holder can publish the file later."
                checked={draft.noFee}
                onChange={({ target }) => edit({ noFee: target.checked })}
              />
            </div>
          )}
          {draft.noFee ? (
            <RecipientList selection={chosen.selection} files={files} draft={draft} onEdit={edit} />
          ) : (
            <OptionalFields draft={draft} onEdit={edit} />
          )}
          {terms.delegate && !draft.noFee && (
            <PublishChoice
              files={files}
              publish={draft.publish}
              shortage={shortage}
              onChange={(publish) => edit({ publish })}
            />
          )}
        </fieldset>
        <div className="mt-5 space-y-5 border-t border-line pt-5">
          <h3 className="font-semibold">Cost</h3>
          {isValid ? (
            <Cost plan={plan} terms={terms} />
          ) : (
            <Notice tone="warning">{holderProblem ?? "A field above needs correcting first."}</Notice>
          )}
          <WalletGate>
            <Button type="submit" className="max-sm:w-full" busy={transaction.busy} disabled={!isValid}>
              {part && part.of > 1
                ? `Transaction ${part.number} of ${part.of}`
                : `Certify ${files.length > 1 ? plural(files.length, "file") : draft.noFee ? "with no fee" : "and pay"}`}
            </Button>
          </WalletGate>
          <TransactionStatus transaction={transaction} />
        </div>
      </Card>
    </form>
  );
}
