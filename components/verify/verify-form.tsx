"use client";

import { useRouter } from "next/navigation";
import { lazy, type ReactNode, Suspense, useEffect, useMemo, useRef, useState } from "react";
import { AppLink } from "@/components/ui/app-link";
import { Button } from "@/components/ui/button";
import { DropZone } from "@/components/ui/drop-zone";
import { Input, Textarea } from "@/components/ui/field";
import { Fold } from "@/components/ui/fold";
import { HashingStatus } from "@/components/ui/hashing-status";
import { MarkedChoice } from "@/components/ui/marked-choice";
import { Notice } from "@/components/ui/notice";
import { UserText } from "@/components/ui/user-text";
import { api } from "@/lib/browser/api";
import { evidenceIn } from "@/lib/browser/evidence";
import { type FileToVerify, useReadings } from "@/lib/browser/hashing/use-readings";
import { useAnswer } from "@/lib/browser/use-answer";
import { useHeld } from "@/lib/browser/use-held";
import { useMany } from "@/lib/browser/use-many";
import type { Readings } from "@/lib/core/files/readings";
import { timestampFormatOf } from "@/lib/core/witnesses/recognise";
import { verifyReadings } from "@/lib/sdk/verify-readings";
import { AnswerView } from "./answer-view";
import { BundleFields, type BundleInput, NO_BUNDLE } from "./bundle-fields";
import { IssuerInput } from "./settled-input";
import { TimeFields } from "./time-fields";
import { VerificationResult } from "./verification-result";

const ManyAnswer = lazy(async () => ({ default: (await import("./many-answer")).ManyAnswer }));

interface VerifyFormProps {
  query: string;
  issuer: string;
  /** The server's answer to `query`. It gives way once anything else is checked. */
  children: ReactNode;
}

export function VerifyForm({ query, issuer, children }: VerifyFormProps): ReactNode {
  const router = useRouter();
  const { chosen, hashing, choose, marked, setMarked } = useReadings();
  const [input, setInput] = useState({ ...NO_BUNDLE, issuer });
  const holding = useHeld(input.offline ? undefined : isCertified, choose);
  const many = useMany(holding);
  const { file, evidence, hold } = holding;
  const sorting = holding.sorting || many.opening;
  const [text, setText] = useState("");
  const [touched, setTouched] = useState(false);
  if (!touched && (sorting || file || evidence)) setTouched(true);

  const ask = useMemo(() => {
    if (sorting || chosen?.file !== file) return undefined;
    if (evidence) return () => evidenceAnswer(evidence, input, chosen?.readings, marked ? undefined : file);
    if (chosen && input.offline) return offlineAnswer;
    const onIssuer = (address: string): void => setInput({ ...input, issuer: address });
    return (
      chosen && (() => fileAnswer(chosen, input.issuer.trim(), onIssuer, () => hold({ evidence: file })))
    );
  }, [sorting, chosen, file, evidence, input, hold, marked]);
  const result = useAnswer(ask);
  const top = useRef<HTMLDivElement>(null);
  useEffect(() => void (result.value && top.current?.scrollIntoView({ block: "nearest" })), [result.value]);

  function expectIssuer(address: string): void {
    setInput({ ...input, issuer: address });
    if (query && !touched) router.push(`/verify?${new URLSearchParams({ q: query, issuer: address })}`);
  }

  const subject = chosen?.file ?? evidence;
  return (
    <div className="space-y-6">
      <div ref={top} aria-live="polite" className="space-y-4 empty:hidden">
        {subject && result.value && (
          <p className="text-sm text-muted">
            Result for “<UserText>{subject.name}</UserText>”
          </p>
        )}
        {touched ? <AnswerView answer={sorting ? { waiting: true } : result} /> : children}
        {many.files && !sorting && (
          <Suspense fallback={<AnswerView answer={{ waiting: true }} />}>
            <ManyAnswer files={many.files} input={input} onClear={many.clear} />
          </Suspense>
        )}
      </div>
      <div className="space-y-3 noscript:hidden">
        <DropZone
          many
          title="Drop a file to verify it"
          hint="Or many, a folder, or a ZIP of evidence. All is hashed on this device, and nothing is uploaded."
          onFiles={(dropped) => many.drop(dropped, "file")}
        />
        <HashingStatus hashing={hashing} />
      </div>
      <form action="/verify" className="flex items-end gap-2">
        <div className="min-w-0 grow">
          <Input
            label="Or a hash or a proof’s link"
            name="q"
            defaultValue={query}
            required
            spellCheck={false}
          />
        </div>
        {input.issuer && <input type="hidden" name="issuer" value={input.issuer} />}
        <Button type="submit" variant="secondary">
          Look up
        </Button>
      </form>
      <div className="space-y-3 noscript:hidden">
        <Fold small label="Or paste a text">
          <Textarea
            label="Text"
            hint="Every character counts, spaces and line breaks too."
            rows={6}
            value={text}
            onChange={(event) => setText(event.target.value)}
          />
          <Button
            variant="secondary"
            disabled={!text}
            onClick={() => many.drop([new File([text], "Pasted text")], "file")}
          >
            Verify the text
          </Button>
        </Fold>
        <Fold small open={evidence ? true : undefined} label="Have a bundle, a certificate or a timestamp?">
          <BundleFields
            evidence={evidence}
            onEvidence={(dropped) => many.drop([dropped], "evidence")}
            input={input}
            onChange={setInput}
          />
          {evidence && (
            <Button variant="secondary" size="small" onClick={() => hold({ file })}>
              Verify without the bundle
            </Button>
          )}
        </Fold>
        <Fold small open={input.issuer ? true : undefined} label="Expect a certain issuer?">
          <IssuerInput value={input.issuer} onSettled={expectIssuer} />
        </Fold>
        <TimeFields input={input} onChange={(change) => setInput((before) => ({ ...before, ...change }))} />
        {!many.files && <MarkedChoice marked={marked} setMarked={setMarked} />}
        <p className="text-sm text-muted">
          For a diploma or another record,{" "}
          <AppLink href="/verify/record" className="link">
            look it up by its fields
          </AppLink>{" "}
          or{" "}
          <AppLink href="/disclosure" className="link">
            open its disclosure
          </AppLink>
          .
        </p>
      </div>
    </div>
  );
}

function isCertified(hash: string): Promise<boolean> {
  return api.verify(hash).then(
    ({ proofs }) => proofs.length > 0,
    () => false,
  );
}

async function offlineAnswer(): Promise<ReactNode> {
  return <Notice>Offline, this site is not asked. Drop the file’s bundle or timestamp.</Notice>;
}

async function evidenceAnswer(
  evidence: File,
  input: BundleInput,
  hash?: Readings,
  file?: File,
): Promise<ReactNode> {
  return (await timestampFormatOf(evidence))
    ? (await import("./timestamp-answer")).timestampAnswer(evidence, input, { hash, file })
    : (await import("./bundle-answer")).bundleAnswer(evidence, input, hash);
}

async function fileAnswer(
  { file, readings }: NonNullable<FileToVerify["chosen"]>,
  issuer: string,
  onIssuer: (issuer: string) => void,
  onEvidence: () => void,
): Promise<ReactNode> {
  const [{ hash, note, ...verification }, evidence] = await Promise.all([
    verifyReadings(api, readings, issuer || undefined),
    evidenceIn(file),
  ]);
  return (
    <>
      {evidence?.kind === "disclosure" && (
        <Notice title="That is a record’s disclosure">
          <AppLink href="/disclosure" className="link">
            Open it as a record
          </AppLink>{" "}
          to check its fields.
        </Notice>
      )}
      {evidence && evidence.kind !== "disclosure" && (
        <Notice tone="warning" title={`This ${evidence.kind} has a proof of its own`}>
          Anyone can stamp a {evidence.kind}, true or false. The answer below is about its bytes, and{" "}
          {evidence.kind === "certificate" ? "its print" : "what it claims"} was not checked.{" "}
          <button type="button" className="link" onClick={onEvidence}>
            Check it as evidence
          </button>
        </Notice>
      )}
      {(evidence?.kind !== "disclosure" || verification.proofs.length > 0) && (
        <VerificationResult given="file" {...{ hash, note, verification, issuer, onIssuer }} />
      )}
    </>
  );
}
