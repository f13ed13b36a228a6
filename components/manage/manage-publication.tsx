import { type ReactNode, useRef, useState } from "react";
import { useAccount } from "wagmi";
import { Timeline } from "@/components/publishing/timeline";
import { UploadPanel } from "@/components/publishing/upload-panel";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { TransactionStatus } from "@/components/wallet/transaction-status";
import { forgetUpload, startUploads, uploads } from "@/lib/browser/publishing/uploads";
import { useStore } from "@/lib/browser/store";
import { payForPublishingCall, submitArweaveIdCall } from "@/lib/browser/transactions/calls";
import { useTransaction } from "@/lib/browser/transactions/use-transaction";
import { useTerms } from "@/lib/browser/wallet/use-terms";
import type { Proof } from "@/lib/core/proofs/proof";
import type { Hex } from "@/lib/core/values/hash";
import { ArweaveIdForm } from "./arweave-id-form";
import { PayForPublishing } from "./pay-for-publishing";
import { PublicationNotice } from "./publication-notice";
import { ReplaceId } from "./replace-id";

export function ManagePublication({ proof, onChange }: { proof: Proof; onChange: () => void }): ReactNode {
  const { state, deadline, delegate, arweaveId: submitted } = proof.publication;
  const isHolder = useAccount().address === proof.owner;
  const terms = useTerms();
  const upload = useStore(uploads).get(proof.id);
  const fileToUpload = useRef<File>(undefined);

  // The server learns of a transaction a moment after the page does. Until then its old stage offers nothing.
  const stage = `${state} ${deadline} ${submitted}`;
  const [outdatedStage, setOutdatedStage] = useState<string>();
  const transaction = useTransaction<string>(`publish.${proof.id}`, (_logs, stageWhenSent) => {
    setOutdatedStage(stageWhenSent);
    forgetUpload(proof.id);
    if (fileToUpload.current) startUploads([[proof.id, fileToUpload.current]]);
    onChange();
  });

  function pay(delegateTo: Hex, file?: File): void {
    fileToUpload.current = file;
    void transaction.send(payForPublishingCall(proof.id, delegateTo, terms), stage);
  }

  function submitId(arweaveId: string): void {
    fileToUpload.current = undefined;
    void transaction.send(submitArweaveIdCall(proof.id, arweaveId, terms), stage);
  }

  if (stage === outdatedStage)
    return <Notice icon="spinner">Confirmed. This page updates in a moment.</Notice>;
  const canUpload = state === "paid" && delegate !== null && delegate === terms.delegate;
  return (
    <>
      {state !== "none" && (
        <Card title="Publishing">
          <div className="space-y-5">
            <Timeline journeys={[{ state, upload }]} />
            <PublicationNotice publication={proof.publication} />
            {canUpload && <UploadPanel proofs={[proof]} />}
          </div>
        </Card>
      )}
      {(state === "none" || state === "failed" || state === "expired") && (
        <PayForPublishing proof={proof} busy={transaction.busy} onPay={pay} />
      )}
      {state === "paid" && (upload === undefined || upload.phase === "stopped") && (
        <Card title="Stored it on Arweave yourself?">
          <ArweaveIdForm proof={proof} busy={transaction.busy} button="Submit the id" onSubmit={submitId} />
        </Card>
      )}
      {state === "pending" && isHolder && (
        <ReplaceId proof={proof} busy={transaction.busy} onSubmit={submitId} />
      )}
      <TransactionStatus transaction={transaction} />
    </>
  );
}
