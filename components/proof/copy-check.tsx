"use client";

import { type ReactNode, useState } from "react";
import { DropZone } from "@/components/ui/drop-zone";
import { HashingStatus } from "@/components/ui/hashing-status";
import { Notice } from "@/components/ui/notice";
import type { HashedFile } from "@/lib/browser/hashing/hash-files";
import { useHashing } from "@/lib/browser/hashing/use-hashing";
import type { Proof } from "@/lib/core/proof";
import { judgeCopy } from "@/lib/core/verdict";
import { verdictSentence } from "@/lib/core/verdict-sentence";
import { UserText } from "./user-text";
import { verdictLooks } from "./verdict-look";

export function CopyCheck({ proof }: { proof: Proof }): ReactNode {
  const hashing = useHashing();
  const [copy, setCopy] = useState<HashedFile>();

  async function check(files: File[]): Promise<void> {
    setCopy(undefined);
    const [hashed] = await hashing.hash(files);
    if (hashed) setCopy(hashed);
  }

  return (
    <div className="space-y-3 noscript:hidden print:hidden">
      <DropZone
        compact
        title="Check your copy"
        hint="Drop the file here. It stays on this device."
        onFiles={check}
      />
      <HashingStatus hashing={hashing} />
      {copy && <CopyResult proof={proof} copy={copy} />}
    </div>
  );
}

function CopyResult({ proof, copy }: { proof: Proof; copy: HashedFile }): ReactNode {
  const { verdict } = judgeCopy(proof, copy.hash);
  const name = <UserText>{copy.file.name}</UserText>;
  return verdict === "mismatch" ? (
    <Notice {...verdictLooks[verdict]} title={verdictSentence(verdict)}>
      “{name}” has another hash. One changed byte is enough, so saving or exporting a file again can cause
      this.
    </Notice>
  ) : (
    <Notice {...verdictLooks[verdict]} title="This is the file that was certified.">
      “{name}” matches byte for byte. {verdictSentence(verdict, proof)}
    </Notice>
  );
}
