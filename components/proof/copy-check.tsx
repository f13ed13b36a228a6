"use client";

import type { ReactNode } from "react";
import { DropZone } from "@/components/ui/drop-zone";
import { HashingStatus } from "@/components/ui/hashing-status";
import { MarkedChoice } from "@/components/ui/marked-choice";
import { Notice } from "@/components/ui/notice";
import { UserText } from "@/components/ui/user-text";
import { useReadings } from "@/lib/browser/hashing/use-readings";
import { matchReading, type Readings } from "@/lib/core/files/readings";
import type { Proof } from "@/lib/core/proofs/proof";
import { judgeCopy } from "@/lib/core/verdicts/verdict";
import { verdictSentence } from "@/lib/core/verdicts/verdict-sentence";
import { verdictLooks } from "./verdict-look";

export function CopyCheck({ proof }: { proof: Proof }): ReactNode {
  const { chosen, hashing, choose, ...choice } = useReadings();
  return (
    <div className="space-y-3 noscript:hidden print:hidden">
      <DropZone
        compact
        title="Check your copy"
        hint="Drop the file here. It stays on this device."
        onFiles={([file]) => choose(file)}
      />
      <HashingStatus hashing={hashing} />
      {chosen && <CopyResult proof={proof} {...chosen} />}
      <MarkedChoice {...choice} />
    </div>
  );
}

function CopyResult({ proof, file, readings }: { proof: Proof; file: File; readings: Readings }): ReactNode {
  const { hash, note } = matchReading(readings, proof.hash);
  const { verdict } = judgeCopy(proof, hash);
  const name = <UserText>{file.name}</UserText>;
  return verdict === "mismatch" ? (
    <Notice {...verdictLooks[verdict]} title={verdictSentence(verdict)}>
      “{name}” has another hash.{" "}
      {note ?? "One changed byte is enough, so saving or exporting a file again can cause this."}
    </Notice>
  ) : (
    <Notice {...verdictLooks[verdict]} title={`This is the ${note ? "text" : "file"} that was certified.`}>
      {note ?? <>“{name}” matches byte for byte.</>} {verdictSentence(verdict, proof)}
    </Notice>
  );
}
