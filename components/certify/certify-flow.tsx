"use client";

import { type ReactNode, useMemo, useState } from "react";
import { Button } from "@/components/ui/button";
import { HashingStatus } from "@/components/ui/hashing-status";
import { PageHeader } from "@/components/ui/page-header";
import { TransactionStatus } from "@/components/wallet/transaction-status";
import { useHashing } from "@/lib/browser/hashing/use-hashing";
import { useStore } from "@/lib/browser/store";
import { plural } from "@/lib/core/format";
import type { Hex } from "@/lib/core/hash";
import { CertifyForm } from "./certify-form";
import { CertifyResult } from "./certify-result";
import { select, type Selection } from "./draft";
import { FilePicker } from "./file-picker";
import { minted } from "./minted-tokens";
import { useCertifying } from "./use-certifying";

export function CertifyFlow(): ReactNode {
  const hashing = useHashing();
  const certifying = useCertifying();
  const tokens = useStore(minted);
  const [selection, setSelection] = useState<Selection>();
  const [leftOut, setLeftOut] = useState<Hex[]>([]);
  const { transaction } = certifying;

  // A large set takes several transactions. Whatever happens to one, the form holds just what is left to do.
  const remaining = useMemo(() => {
    const gone = new Set([...leftOut, ...tokens.map(({ hash }) => hash)]);
    return selection?.files.filter(({ hash }) => !gone.has(hash)) ?? [];
  }, [selection, leftOut, tokens]);

  async function choose(files: File[], isText: boolean): Promise<void> {
    const hashed = await hashing.hash(files);
    setLeftOut([]);
    setSelection(select(hashed, isText));
  }

  function startOver(): void {
    hashing.cancel();
    transaction.dismiss();
    setSelection(undefined);
    minted.set([]);
  }

  if (selection && remaining.length > 0) {
    return (
      <>
        <PageHeader key="form" focus title={`Certify ${nameOf(selection, remaining.length)}`} />
        <div className="space-y-4">
          <HashingStatus hashing={hashing} />
          <CertifyForm
            selection={selection}
            files={remaining}
            certifying={certifying}
            onLeaveOut={(hashes) => setLeftOut([...leftOut, ...hashes])}
            onStartOver={startOver}
          />
          {tokens.length > 0 && <CertifyResult tokens={tokens} />}
        </div>
      </>
    );
  }

  if (tokens.length > 0 || transaction.busy) {
    const done =
      tokens.length > 1 ? `${plural(tokens.length, "file")} are certified` : "Your file is certified";
    return (
      <>
        <PageHeader key="result" focus title={transaction.busy ? "Your transaction is on its way" : done}>
          Keep the original unchanged: a proof holds only for the same bytes.
        </PageHeader>
        <div className="space-y-4">
          <TransactionStatus transaction={transaction} />
          {tokens.length > 0 && <CertifyResult tokens={tokens} />}
          {!transaction.busy && (
            <Button variant="secondary" onClick={startOver}>
              Certify another file
            </Button>
          )}
        </div>
      </>
    );
  }

  return (
    <>
      <PageHeader title="Prove that a file existed">
        Record its fingerprint with the date and time, where nobody can change it. Anyone you give the file to
        can check it.
      </PageHeader>
      <div className="space-y-4">
        <TransactionStatus transaction={transaction} />
        <HashingStatus hashing={hashing} />
        <FilePicker onChoose={choose} />
      </div>
    </>
  );
}

function nameOf({ isText }: Selection, count: number): string {
  if (isText) return "this text";
  return count === 1 ? "this file" : plural(count, "file");
}
