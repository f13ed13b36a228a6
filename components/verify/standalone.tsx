// The entry of verifier.html: one file that is saved and opened from disk, and asks nothing but a chain.
import { type ReactNode, useMemo, useState } from "react";
import { createRoot } from "react-dom/client";
import { DropZone } from "@/components/ui/drop-zone";
import { MarkedChoice } from "@/components/ui/marked-choice";
import { PageHeader } from "@/components/ui/page-header";
import { fileReadings } from "@/lib/browser/hashing/file-readings";
import { hashBlob } from "@/lib/browser/hashing/hash-blob";
import { useAnswer } from "@/lib/browser/use-answer";
import { useHeld } from "@/lib/browser/use-held";
import type { Readings } from "@/lib/core/files/readings";
import { timestampFormatOf } from "@/lib/core/witnesses/recognise";
import { AnswerView } from "./answer-view";
import { BundleFields, type BundleInput, NO_BUNDLE } from "./bundle-fields";
import { BundleResult } from "./bundle-result";
import { checkBundle } from "./check-bundle";
import { IssuerInput } from "./settled-input";
import { TimeFields } from "./time-fields";
import { timestampAnswer } from "./timestamp-answer";

async function evidenceAnswer(
  evidence: File,
  input: BundleInput,
  hash?: Readings,
  file?: File,
): Promise<ReactNode> {
  if (await timestampFormatOf(evidence)) return timestampAnswer(evidence, input, { hash, file });
  return <BundleResult checked={await checkBundle(evidence, input, hash)} />;
}

function Verifier(): ReactNode {
  const { file, evidence, sorting, take } = useHeld();
  const [marked, setMarked] = useState(false);
  const [bundle, setBundle] = useState(NO_BUNDLE);
  // A page from disk cannot start a Worker in every browser, so it hashes in place, a piece at a time.
  const readings = useAnswer(
    useMemo(
      () => file && (() => fileReadings(file, marked, (form) => hashBlob(form, () => {}))),
      [file, marked],
    ),
  );
  const ask = useMemo(() => {
    const hash = readings.value;
    if (!evidence || (file && !hash)) return undefined;
    return () => evidenceAnswer(evidence, bundle, hash, marked ? undefined : file);
  }, [bundle, evidence, file, marked, readings.value]);
  const result = useAnswer(ask);
  const answer = readings.value || !file ? result : { ...readings, value: null };

  return (
    <main className="mx-auto max-w-3xl space-y-4 px-4 py-8 sm:py-12">
      <PageHeader eyebrow="Sealstone" title="Verify a file against the chain">
        This page needs no Sealstone server. Save it beside your bundles. Your file stays on this device.
      </PageHeader>
      <DropZone
        compact
        title="Drop the file"
        hint={file ? `Using “${file.name}”.` : "A record’s bundle or a container needs none."}
        onFiles={([dropped]) => take(dropped, "file")}
      />
      <MarkedChoice marked={marked} setMarked={setMarked} />
      <BundleFields
        evidence={evidence}
        onEvidence={(dropped) => take(dropped, "evidence")}
        input={bundle}
        onChange={setBundle}
      />
      <IssuerInput value={bundle.issuer} onSettled={(issuer) => setBundle({ ...bundle, issuer })} />
      <TimeFields input={bundle} onChange={(change) => setBundle((before) => ({ ...before, ...change }))} />
      <div aria-live="polite" className="space-y-4">
        <AnswerView answer={sorting ? { waiting: true } : answer} />
      </div>
    </main>
  );
}

createRoot(document.getElementById("verifier") as HTMLElement).render(<Verifier />);
