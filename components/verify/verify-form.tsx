"use client";

import { type ReactNode, useEffect, useMemo, useRef, useState } from "react";
import { AppLink } from "@/components/ui/app-link";
import { Button } from "@/components/ui/button";
import { DropZone } from "@/components/ui/drop-zone";
import { Input, Textarea } from "@/components/ui/field";
import { Fold } from "@/components/ui/fold";
import { HashingStatus } from "@/components/ui/hashing-status";
import { MarkedChoice } from "@/components/ui/marked-choice";
import { UserText } from "@/components/ui/user-text";
import { api } from "@/lib/browser/api";
import { type FileToVerify, useReadings } from "@/lib/browser/hashing/use-readings";
import { useAnswer } from "@/lib/browser/use-answer";
import { verifyReadings } from "@/lib/sdk/verify-readings";
import { AnswerView } from "./answer-view";
import { BundleFields, type BundleInput, NO_BUNDLE } from "./bundle-fields";
import { BundleResult } from "./bundle-result";
import { VerificationResult } from "./verification-result";

/** `children` is the server's answer to `query`. It gives way once anything else is checked. */
export function VerifyForm({ query, children }: { query: string; children: ReactNode }): ReactNode {
  const { chosen, hashing, choose, ...choice } = useReadings();
  const [bundle, setBundle] = useState(NO_BUNDLE);
  const [text, setText] = useState("");
  const [touched, setTouched] = useState(false);
  const busy = hashing.progress !== undefined || hashing.error !== undefined;
  const ask = useMemo(
    () => (!busy && (chosen || bundle.file) ? () => answer(chosen, bundle) : undefined),
    [busy, chosen, bundle],
  );
  const result = useAnswer(ask);
  const top = useRef<HTMLDivElement>(null);
  useEffect(() => void (result.value && top.current?.scrollIntoView({ block: "nearest" })), [result.value]);

  function take(file: File): void {
    setTouched(true);
    // The name that this site and the command line give to evidence.
    if (/\.sealstone\b.*\.json$|^proof-(\d+|(st|rec)_\w+)\b.*\.pdf$/i.test(file.name))
      setBundle({ ...bundle, file });
    else choose(file);
  }

  return (
    <div className="space-y-6">
      <div ref={top} aria-live="polite" className="space-y-4 empty:hidden">
        {chosen && result.value && (
          <p className="text-sm text-muted">
            Result for “<UserText>{chosen.file.name}</UserText>”
          </p>
        )}
        {touched || bundle.file ? <AnswerView answer={result} /> : children}
      </div>
      <div className="space-y-3 noscript:hidden">
        <DropZone
          title="Drop a file to verify it"
          hint="It is hashed on this device, and is not uploaded."
          onFiles={([file]) => take(file)}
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
          <Button variant="secondary" disabled={!text} onClick={() => take(new File([text], "Pasted text"))}>
            Verify the text
          </Button>
        </Fold>
        <Fold small open={bundle.file ? true : undefined} label="Have a bundle or a certificate?">
          <BundleFields input={bundle} onChange={setBundle} />
          {bundle.file && (
            <Button
              variant="secondary"
              size="small"
              onClick={() => setBundle({ ...bundle, file: undefined })}
            >
              Verify without the bundle
            </Button>
          )}
        </Fold>
        <MarkedChoice {...choice} />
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

async function answer(chosen: FileToVerify["chosen"], bundle: BundleInput): Promise<ReactNode> {
  if (bundle.file) {
    const [{ checkBundle }, site] = await Promise.all([
      import("./check-bundle"),
      api.config().catch(() => undefined),
    ]);
    return <BundleResult result={await checkBundle(bundle.file, bundle, chosen?.readings, site)} />;
  }
  if (!chosen) return null;
  const { hash, note, ...verification } = await verifyReadings(api, chosen.readings);
  return <VerificationResult hash={hash} note={note} verification={verification} />;
}
