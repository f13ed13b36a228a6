import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { Button } from "@/components/ui/button";
import { Checkbox } from "@/components/ui/field";
import { Notice } from "@/components/ui/notice";
import { Problem } from "@/components/ui/problem";
import { CancellableProgress } from "@/components/ui/progress";
import type { EvidenceZip, NamedProof } from "@/lib/browser/archive/evidence-zip";
import { saveFile } from "@/lib/browser/save-file";
import { plural } from "@/lib/core/text/format";

/** One button for the evidence of any number of proofs. */
export function SaveEvidence({ proofs }: { proofs: NamedProof[] }): ReactNode {
  const [certificates, setCertificates] = useState(false);
  const [progress, setProgress] = useState(0);
  const running = useRef<AbortController>(null);
  useEffect(() => () => running.current?.abort(), []);
  const saving = useMutation({
    async mutationFn() {
      const { signal } = (running.current = new AbortController());
      setProgress(0);
      const { evidenceZip } = await import("@/lib/browser/archive/evidence-zip");
      const { zip, ...counts } = await evidenceZip(proofs, { certificates, signal, onProgress: setProgress });
      signal.throwIfAborted();
      if (counts.packed > 0) saveFile(zip);
      return { ...counts, total: proofs.length };
    },
  });

  function cancel(): void {
    running.current?.abort();
    saving.reset();
  }

  return (
    <div className="space-y-3">
      {saving.isPending ? (
        <CancellableProgress label="Packing the evidence" value={progress} onCancel={cancel} />
      ) : (
        <div className="flex flex-wrap items-center gap-x-5 gap-y-3">
          <Button className="max-sm:w-full" onClick={() => saving.mutate()}>
            Save the evidence of {plural(proofs.length, "file")} as a ZIP
          </Button>
          <Checkbox
            label="With PDF certificates"
            checked={certificates}
            onChange={({ target }) => setCertificates(target.checked)}
          />
        </div>
      )}
      {saving.data && <Outcome {...saving.data} />}
      <Problem error={saving.error} />
    </div>
  );
}

function Outcome({
  packed,
  notFinal,
  waiting,
  total,
}: Omit<EvidenceZip, "zip"> & { total: number }): ReactNode {
  const unknown = total - packed - waiting;
  return (
    <Notice
      tone={packed < total ? "warning" : "info"}
      title={
        packed > 0 ? `Saved the evidence of ${plural(packed, "file")}` : "There is no evidence to save yet"
      }
    >
      {waiting > 0 &&
        `Not on the chain yet: ${plural(waiting, "file")}. Save again after the next batch, here or under My proofs. `}
      {unknown > 0 && `Not found on this site: ${plural(unknown, "proof")}. `}
      {notFinal > 0 &&
        `In a block that is not final: ${plural(notFinal, "proof")}. Save again later to be safe. `}
      {packed > 0 && "The ZIP holds no secrets. To check your files, drop it with them on Verify."}
    </Notice>
  );
}
