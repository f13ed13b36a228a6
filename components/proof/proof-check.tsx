"use client";

import { type ReactNode, useEffect, useMemo, useRef } from "react";
import { Card } from "@/components/ui/card";
import { DropZone } from "@/components/ui/drop-zone";
import { HashingStatus } from "@/components/ui/hashing-status";
import { MarkedChoice } from "@/components/ui/marked-choice";
import { Problem } from "@/components/ui/problem";
import { compareCopy } from "@/lib/browser/compare-copy";
import { useReadings } from "@/lib/browser/hashing/use-readings";
import { useAnswer } from "@/lib/browser/use-answer";
import type { Proof } from "@/lib/core/proofs/proof";
import { isOfFile } from "@/lib/core/records/document";
import type { Hex } from "@/lib/core/values/hash";
import { checksUnder, proofHeadline, type Surroundings } from "@/lib/core/verdicts/proof-headline";
import { judgeContent } from "@/lib/core/verdicts/verdict";
import { CheckList } from "./check-list";
import { CopyResult, EvidenceNotice } from "./copy-result";
import { PhoneFold } from "./phone-fold";
import { ProofVerdict } from "./proof-verdict";

interface ProofCheckProps {
  proof: Proof;
  around: Surroundings;
  /** Without it, the site is asked whether the record names the file. */
  fileHash?: Hex;
  inBanner?: ReactNode;
  notices?: ReactNode;
  /** The cards between the verdict and the list of checks. */
  children: ReactNode;
}

/** A proof's verdict and its checks, which follow the copy that the reader drops. */
export function ProofCheck(props: ProofCheckProps): ReactNode {
  const { proof, around, fileHash, inBanner, notices, children } = props;
  const { chosen, hashing, choose, ...choice } = useReadings();
  const ask = useMemo(
    () => chosen && (() => compareCopy(proof, fileHash, chosen)),
    [proof, fileHash, chosen],
  );
  const { value: copy, error } = useAnswer(ask);
  const comparison = copy?.comparison ?? "none";

  const banner = useRef<HTMLDivElement>(null);
  useEffect(() => void (chosen && banner.current?.scrollIntoView({ block: "nearest" })), [chosen]);

  const agrees = comparison === "match";
  const message = `The file ${agrees ? "has" : "does not have"} the hash that was certified.`;
  const { checks } = comparison === "none" ? proof : judgeContent(proof, { agrees, message });
  return (
    <>
      <div ref={banner}>
        <ProofVerdict proof={proof} around={copy?.around ?? around} comparison={comparison} heading="h1">
          <div role="status" className="empty:hidden">
            {copy && chosen && <CopyResult proof={proof} copy={copy} name={chosen.file.name} />}
          </div>
          {inBanner}
        </ProofVerdict>
      </div>
      {notices}
      {isOfFile(proof) && (
        <div className="space-y-3 noscript:hidden print:hidden">
          {copy?.evidence && chosen && <EvidenceNotice name={chosen.file.name} {...copy.evidence} />}
          <DropZone
            compact
            title="Check your copy"
            hint={
              fileHash
                ? "Drop the file here. It stays on this device."
                : "This site cannot name the file’s hash, and can confirm one. Drop the file here: only its hash is sent."
            }
            onFiles={([file]) => choose(file)}
          />
          <HashingStatus hashing={hashing} />
          <Problem error={error} />
          <MarkedChoice {...choice} />
        </div>
      )}
      {children}
      <PhoneFold label="The five checks">
        <Card title="What was checked">
          <CheckList checks={checksUnder(proofHeadline(proof, copy?.around ?? around), checks)} />
        </Card>
      </PhoneFold>
    </>
  );
}
