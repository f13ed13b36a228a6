import { Fragment, type ReactNode } from "react";
import { useAccount } from "wagmi";
import { VerdictBadge } from "@/components/proof/verdict-badge";
import { AppLink } from "@/components/ui/app-link";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { TransactionStatus } from "@/components/wallet/transaction-status";
import { WalletGate } from "@/components/wallet/wallet-gate";
import { useHasRole } from "@/lib/browser/wallet/use-has-role";
import type { Proof } from "@/lib/core/proofs/proof";
import { proofPath } from "@/lib/core/values/proof-reference";
import { timeSentence } from "@/lib/core/verdicts/proof-headline";
import { verdictSentence } from "@/lib/core/verdicts/verdict-sentence";
import { ConfirmerCard } from "./confirmer-card";
import { HolderActions } from "./holder-actions";
import { IssuerActions } from "./issuer-actions";
import { ManagePublication } from "./manage-publication";
import { useManaging } from "./use-managing";

const listFormat = new Intl.ListFormat("en-GB");

/** Offers what the connected wallet may do to a token. */
export function ManageToken({ proof, onChange }: { proof: Proof; onChange: () => void }): ReactNode {
  const { address } = useAccount();
  const isConfirmer = useHasRole("confirmer");
  const managing = useManaging(proof.id, onChange);
  const props = { proof, managing };
  const [isHolder, isIssuer] = [address === proof.owner, address === proof.issuer];
  const wasConfirmer = isConfirmer === false && proof.confirmations.by.some((own) => own.address === address);
  const roles = [
    isHolder && "its holder",
    isIssuer && "its issuer",
    isConfirmer && "a confirmer",
    wasConfirmer && "a former confirmer",
  ].filter((role) => typeof role === "string");

  // An issuer or a confirmer cannot pay for publishing, but anyone can upload once it is paid for.
  const showsPublishing =
    proof.owner && (isHolder || roles.length === 0 || proof.publication.state === "paid");
  // The keys keep a chosen file when a change of wallet turns the order round.
  const sections = [
    <Fragment key="publication">
      {showsPublishing && <ManagePublication proof={proof} onChange={onChange} />}
    </Fragment>,
    <fieldset
      key={address ?? "nobody"}
      disabled={managing.transaction.busy}
      className="min-w-0 space-y-4 empty:hidden"
    >
      {address && (isConfirmer || wasConfirmer) && (
        <ConfirmerCard {...props} confirmer={address} isFormer={wasConfirmer} />
      )}
      {address && isHolder && <HolderActions {...props} holder={address} />}
      {isIssuer && <IssuerActions {...props} />}
    </fieldset>,
  ];

  return (
    <>
      <Card className="space-y-4">
        <p className="flex flex-wrap items-center gap-x-3 gap-y-1">
          <VerdictBadge verdict={proof.verdict} />
          {proof.verdict === "verified" ? timeSentence(proof) : verdictSentence(proof.verdict, proof)}
          {proof.nextId && (
            <AppLink className="link" href={proofPath(proof.nextId)}>
              Open the next version, proof {proof.nextId}
            </AppLink>
          )}
        </p>
        <div className="space-y-3 border-t border-line pt-4">
          {!address && (
            <p className="text-sm">Connect the wallet of its holder, its issuer or a confirmer.</p>
          )}
          <WalletGate>
            <p className="text-sm">
              {roles.length > 0
                ? `You are ${listFormat.format(roles)}.`
                : isConfirmer === false && "This wallet is not its holder, its issuer or a confirmer."}
            </p>
          </WalletGate>
        </div>
      </Card>
      {isHolder ? sections : sections.toReversed()}
      <div className="sticky bottom-4 rounded-md shadow-lg empty:hidden">
        <TransactionStatus transaction={managing.transaction} />
        {managing.done && <Notice tone="success">{managing.done}</Notice>}
      </div>
      {managing.dialog}
    </>
  );
}
