"use client";

import { type ReactNode, useMemo, useState, useSyncExternalStore } from "react";
import { ModerationNotice } from "@/components/contests/moderation-notice";
import { FieldValues } from "@/components/proof/field-values";
import { PartiesCard } from "@/components/proof/parties-card";
import { ProofCheck } from "@/components/proof/proof-check";
import { ProofVerdict } from "@/components/proof/proof-verdict";
import { VerdictBanner } from "@/components/proof/verdict-banner";
import { DropZone } from "@/components/ui/drop-zone";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { AnswerView } from "@/components/verify/answer-view";
import { api, callSite } from "@/lib/browser/api";
import { situationIfAbout } from "@/lib/browser/compare-copy";
import { useAnswer } from "@/lib/browser/use-answer";
import { attachedDisclosure } from "@/lib/core/bundles/attached-disclosure";
import { assertBundleSize } from "@/lib/core/bundles/bundle";
import { isPdf } from "@/lib/core/bundles/pdf-attachments";
import { SealstoneError } from "@/lib/core/errors";
import type { Issuer } from "@/lib/core/issuers/issuer";
import { parseDisclosure } from "@/lib/core/records/disclosure";
import { isOfFile } from "@/lib/core/records/document";
import { createRecordHasher, valuesIn } from "@/lib/core/records/tree";
import { decodeText } from "@/lib/core/text/decode";
import type { Hex } from "@/lib/core/values/hash";
import { verdictSentence } from "@/lib/core/verdicts/verdict-sentence";
import { DisclosureBundle, FieldPicker } from "./field-picker";

function onHashChange(listener: () => void): () => void {
  addEventListener("hashchange", listener);
  return () => removeEventListener("hashchange", listener);
}

/** Opens the disclosure in the link or in a file: a whole one to choose fields from, or a part that was shared. */
export function DisclosureView(): ReactNode {
  const fragment = useSyncExternalStore(
    onHashChange,
    () => location.hash,
    () => "",
  );
  const [file, setFile] = useState<File>();
  const answer = useAnswer(
    useMemo(
      () => (fragment || file ? () => (fragment ? present(fragment) : presentFile(file as File)) : undefined),
      [fragment, file],
    ),
  );
  return (
    <div className="space-y-6">
      {!answer.value && (
        <PageHeader title="Open a record">
          Its fields are checked on this device, and are sent nowhere.
        </PageHeader>
      )}
      <AnswerView answer={answer} />
      {!fragment && !answer.value && (
        <DropZone
          title="Drop the disclosure"
          hint="It is the file or the certificate that the issuer gave you."
          onFiles={([it]) => setFile(it)}
        />
      )}
    </div>
  );
}

async function presentFile(file: File): Promise<ReactNode> {
  assertBundleSize(file.size);
  const bytes = new Uint8Array(await file.arrayBuffer());
  if (!isPdf(bytes)) return present(decodeText(bytes, file.name));
  const attached = await attachedDisclosure(bytes);
  if (!attached)
    throw new SealstoneError(
      "InvalidInput",
      "This PDF has no disclosure attached. Printing or scanning a certificate drops it: scan its code, or use the PDF that the issuer gave you.",
    );
  return (
    <>
      <Notice tone="warning" title="The PDF’s printed words were not checked">
        Anyone can edit them. This answer is about the disclosure attached to it, so compare the values below
        with the print.
      </Notice>
      {await present(attached)}
    </>
  );
}

async function present(text: string): Promise<ReactNode> {
  const linked = parseDisclosure(text);
  const [hasher, proof] = await Promise.all([createRecordHasher(), api.getProof(linked.id)]);
  const record = "record" in linked ? linked.record : hasher.disclose(linked, () => true);
  // Anyone who may stamp can stamp the hash of a record of their own making.
  if (proof.kind !== "record") {
    return (
      <VerdictBanner verdict="mismatch" heading="h1" sentence="The issuer made no such record.">
        <p>The proof that this names is not a record, so no field is shown.</p>
      </VerdictBanner>
    );
  }
  if (hasher.hashOf(record) !== proof.hash) {
    return (
      <VerdictBanner verdict="mismatch" heading="h1" sentence={verdictSentence("mismatch", proof)}>
        <p>At least one field was changed since, so none is shown.</p>
      </VerdictBanner>
    );
  }
  const fileHash = isOfFile(proof) ? (valuesIn(record).sha256 as Hex | undefined) : undefined;
  const [issuer, around] = await Promise.all([
    callSite<Issuer>(`/issuers/${proof.issuer}`),
    situationIfAbout(proof.id, fileHash).then((situation) => situation ?? api.getSituation(proof.id)),
  ]);
  const cards = (
    <>
      <ModerationNotice proof={proof} />
      {"record" in linked ? (
        <FieldValues title="What is disclosed" values={valuesIn(record)} expiresAt={record.expiresAt}>
          Each is exactly as the issuer recorded it. The record may have other fields, which the person keeps
          hidden.
        </FieldValues>
      ) : (
        <FieldPicker disclosure={linked} hasher={hasher} proof={proof} />
      )}
      <PartiesCard proof={proof} issuer={issuer} around={around} explorerUrl={null} />
      {"record" in linked && <DisclosureBundle id={proof.id} record={record} />}
    </>
  );
  // True fields say nothing of the file that came with them.
  if (isOfFile(proof)) return <ProofCheck {...{ proof, around, fileHash }}>{cards}</ProofCheck>;
  return (
    <>
      <ProofVerdict
        proof={proof}
        around={around}
        comparison={record.fields.length > 0 ? "match" : "none"}
        heading="h1"
      />
      {cards}
    </>
  );
}
