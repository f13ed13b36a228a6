"use client";

import { type ReactNode, useMemo, useState } from "react";
import { StampOffer } from "@/components/stamps/stamp-offer";
import { StampResult } from "@/components/stamps/stamp-result";
import { Button } from "@/components/ui/button";
import { HashingStatus } from "@/components/ui/hashing-status";
import { MarkedChoice } from "@/components/ui/marked-choice";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { Problem } from "@/components/ui/problem";
import { TransactionStatus } from "@/components/wallet/transaction-status";
import { pathOf } from "@/lib/browser/dropped-files";
import { markedFile } from "@/lib/browser/hashing/file-readings";
import { useHashing } from "@/lib/browser/hashing/use-hashing";
import type { MadeStamp } from "@/lib/browser/kept/stamp-and-keep";
import { useStore } from "@/lib/browser/store";
import { messageOf } from "@/lib/core/errors";
import { skipReason } from "@/lib/core/files/skipped-names";
import { INDEX_NAME } from "@/lib/core/folders/evidence-names";
import { plural } from "@/lib/core/text/format";
import type { Hex } from "@/lib/core/values/hash";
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
  const [stamps, setStamps] = useState<MadeStamp[]>([]);
  const [skipped, setSkipped] = useState(0);
  const [marked, setMarked] = useState(false);
  const [problem, setProblem] = useState<string>();
  const { transaction } = certifying;

  // A large set takes several transactions. Whatever happens to one, the form holds just what is left to do.
  const remaining = useMemo(() => {
    const gone = new Set([...leftOut, ...[...tokens, ...stamps].map(({ hash }) => hash)]);
    return selection?.files.filter(({ hash }) => !gone.has(hash)) ?? [];
  }, [selection, leftOut, tokens, stamps]);

  async function choose(chosen: File[], isText: boolean): Promise<void> {
    // A file that was picked by itself is meant, whatever its name.
    const files = chosen.filter((file) => !pathOf(file).includes("/") || !isSkipped(pathOf(file)));
    setSkipped(chosen.length - files.length);
    setProblem(files.length > 0 ? undefined : "That folder holds only evidence and system files.");
    const contents = marked ? await Promise.all(files.map(markedFile)) : files;
    const hashed = await hashing.hash(contents);
    setLeftOut([]);
    setSelection(select(hashed, isText));
  }

  function startOver(): void {
    hashing.cancel();
    transaction.dismiss();
    setSelection(undefined);
    setStamps([]);
    minted.set([]);
  }

  if (selection && remaining.length > 0) {
    return (
      <>
        <PageHeader key="form" focus title={`Certify ${nameOf(selection, remaining.length)}`} />
        <div className="space-y-4">
          <HashingStatus hashing={hashing} />
          {skipped > 0 && <Notice>Skipped as evidence or system files: {plural(skipped, "file")}.</Notice>}
          <CertifyForm
            selection={selection}
            files={remaining}
            certifying={certifying}
            onLeaveOut={(hashes) => setLeftOut([...leftOut, ...hashes])}
            onStartOver={startOver}
          >
            <StampOffer
              files={remaining}
              onStamped={(more) => setStamps((earlier) => [...earlier, ...more])}
            />
          </CertifyForm>
          {stamps.length > 0 && <StampResult stamps={stamps} />}
          {tokens.length > 0 && <CertifyResult tokens={tokens} />}
        </div>
      </>
    );
  }

  if (tokens.length > 0 || stamps.length > 0 || transaction.busy) {
    const [count, word] = stamps.length > 0 ? [stamps.length, "stamped"] : [tokens.length, "certified"];
    const done = count > 1 ? `${plural(count, "file")} are ${word}` : `Your file is ${word}`;
    return (
      <>
        <PageHeader key="result" focus title={transaction.busy ? "Your transaction is on its way" : done}>
          Keep the original unchanged: a proof holds only for the same bytes.
        </PageHeader>
        <div className="space-y-4">
          <TransactionStatus transaction={transaction} />
          {tokens.length > 0 && <CertifyResult tokens={tokens} />}
          {stamps.length > 0 && <StampResult stamps={stamps} />}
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
        <Problem error={problem} />
        <FilePicker
          onChoose={(files, isText) =>
            choose(files, isText).catch((error: unknown) => setProblem(messageOf(error)))
          }
        />
        <MarkedChoice marked={marked} setMarked={setMarked} />
      </div>
    </>
  );
}

const isSkipped = (path: string): boolean =>
  skipReason(path) !== undefined || path.endsWith(`/${INDEX_NAME}`);

function nameOf({ isText }: Selection, count: number): string {
  if (isText) return "this text";
  return count === 1 ? "this file" : plural(count, "file");
}
