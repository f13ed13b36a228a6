"use client";

import { type ReactNode, useRef, useState } from "react";
import { UserText } from "@/components/proof/user-text";
import { Button } from "@/components/ui/button";
import { DropZone } from "@/components/ui/drop-zone";
import { Input, Textarea } from "@/components/ui/field";
import { HashingStatus } from "@/components/ui/hashing-status";
import { Notice } from "@/components/ui/notice";
import { api } from "@/lib/browser/api";
import { useHashing } from "@/lib/browser/hashing/use-hashing";
import { messageOf } from "@/lib/core/errors";
import type { Verification } from "@/lib/core/proof";
import { VerificationResult } from "./verification-result";

interface Attempt {
  name: string;
  found?: { hash: string; verification: Verification };
  error?: string;
}

/** `children` is the server's answer to `query`. It gives way once a file or a text is checked. */
export function VerifyForm({ query, children }: { query: string; children: ReactNode }): ReactNode {
  const hashing = useHashing();
  const [attempt, setAttempt] = useState<Attempt>();
  const [text, setText] = useState("");
  const latest = useRef<File>(null);
  const result = useRef<HTMLDivElement>(null);

  async function check(file: File): Promise<void> {
    latest.current = file;
    setAttempt({ name: file.name });
    const [hashed] = await hashing.hash([file]);
    if (!hashed) return;
    const outcome = await api.verify(hashed.hash).then(
      (verification) => ({ found: { hash: hashed.hash, verification } }),
      (error: unknown) => ({ error: messageOf(error) }),
    );
    // A slow answer about an earlier file must not stand under the name of a later one.
    if (latest.current !== file) return;
    setAttempt({ name: file.name, ...outcome });
    result.current?.scrollIntoView({ block: "nearest" });
  }

  return (
    <div className="space-y-6">
      <div ref={result} aria-live="polite" className="space-y-4 empty:hidden">
        {attempt ? <AttemptResult attempt={attempt} /> : children}
      </div>
      <div className="space-y-3 noscript:hidden">
        <DropZone
          title="Drop a file to verify it"
          hint="It is hashed on this device, and is not uploaded."
          onFiles={([file]) => check(file)}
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
      <details className="noscript:hidden">
        <summary className="link w-fit text-sm">Or paste a text</summary>
        <div className="mt-3 space-y-3">
          <Textarea
            label="Text"
            hint="Every character counts, spaces and line breaks too."
            rows={6}
            value={text}
            onChange={(event) => setText(event.target.value)}
          />
          <Button variant="secondary" disabled={!text} onClick={() => check(new File([text], "Pasted text"))}>
            Verify the text
          </Button>
        </div>
      </details>
    </div>
  );
}

function AttemptResult({ attempt: { name, found, error } }: { attempt: Attempt }): ReactNode {
  if (error) return <Notice tone="danger">{error}</Notice>;
  if (!found) return null;
  return (
    <>
      <p className="text-sm text-muted">
        Result for “<UserText>{name}</UserText>”
      </p>
      <VerificationResult {...found} />
    </>
  );
}
