import { type ReactNode, useMemo } from "react";
import { CopyResult, EvidenceNotice } from "@/components/proof/copy-result";
import { DropZone } from "@/components/ui/drop-zone";
import { HashingStatus } from "@/components/ui/hashing-status";
import { MarkedChoice } from "@/components/ui/marked-choice";
import { Notice } from "@/components/ui/notice";
import { compareCopy } from "@/lib/browser/compare-copy";
import { useReadings } from "@/lib/browser/hashing/use-readings";
import { useAnswer } from "@/lib/browser/use-answer";
import type { Proof } from "@/lib/core/proofs/proof";
import { verdictSentence } from "@/lib/core/verdicts/verdict-sentence";

/** Says only whether a file is the token's. Whether the file stands is for the proof's page to say. */
export function CopyCheck({ proof }: { proof: Proof }): ReactNode {
  const { chosen, hashing, choose, ...choice } = useReadings();
  const { value: copy } = useAnswer(
    useMemo(() => chosen && (() => compareCopy(proof, proof.hash, chosen)), [proof, chosen]),
  );
  const name = chosen?.file.name ?? "";
  return (
    <div className="space-y-3">
      <DropZone
        compact
        title="Check your copy"
        hint="Drop the file here. It stays on this device."
        onFiles={([file]) => choose(file)}
      />
      <HashingStatus hashing={hashing} />
      {copy?.evidence && <EvidenceNotice name={name} {...copy.evidence} />}
      {copy && !copy.evidence && (
        <Notice
          {...(copy.comparison === "mismatch" && { tone: "danger", title: verdictSentence("mismatch") })}
        >
          <CopyResult proof={proof} copy={copy} name={name} />
        </Notice>
      )}
      <MarkedChoice {...choice} />
    </div>
  );
}
