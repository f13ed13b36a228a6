"use client";

import { type ReactNode, useMemo, useState } from "react";
import { DropZone } from "@/components/ui/drop-zone";
import { Problem } from "@/components/ui/problem";
import { useAnswer } from "@/lib/browser/use-answer";

export function AsicPacker({ id, hash }: { id: string; hash: string }): ReactNode {
  const [file, setFile] = useState<File>();
  const pack = useMemo(
    () => file && (async () => (await import("@/lib/browser/save-asic")).saveAsic(id, hash, file)),
    [id, hash, file],
  );
  const { value: saved, error } = useAnswer(pack);
  return (
    <div className="space-y-3">
      <DropZone
        compact
        title="Choose the file to pack"
        hint="The container is made on this device. Nothing is uploaded."
        onFiles={([chosen]) => setFile(chosen)}
      />
      <p role="status" className="wrap-anywhere empty:hidden">
        {file && !error && (saved ? `Saved ${saved}.` : `Packing ${file.name}…`)}
      </p>
      <Problem error={error} />
    </div>
  );
}
