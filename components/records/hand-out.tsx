"use client";

import { type ReactNode, useEffect, useRef, useState } from "react";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { Problem } from "@/components/ui/problem";
import { CancellableProgress } from "@/components/ui/progress";
import { saveFile } from "@/lib/browser/save-file";
import { type Tally, warningsOf } from "@/lib/core/handouts/tally";
import { plural } from "@/lib/core/text/format";

interface State {
  sheet: File;
  share?: number;
  tally?: Tally;
  error?: unknown;
}

/** Makes a ZIP with a certificate for each row of an import's sheet, on this device. */
export function HandOut({ sheet }: { sheet: File }): ReactNode {
  const [state, setState] = useState<State>();
  const { share, tally, error }: Partial<State> = state?.sheet === sheet ? state : {};
  const running = useRef<AbortController>(undefined);
  useEffect(() => () => running.current?.abort(), [sheet]);

  async function make(): Promise<void> {
    const { signal } = (running.current = new AbortController());
    const show = (next: Partial<State>): void => void (signal.aborted || setState({ sheet, ...next }));
    show({ share: 0 });
    try {
      const { handoutFile } = await import("@/lib/browser/archive/handouts");
      const { file, tally } = await handoutFile(sheet, signal, (share) => show({ share }));
      if (!signal.aborted) saveFile(file);
      show({ tally });
    } catch (error) {
      show({ error });
    }
  }
  function cancel(): void {
    running.current?.abort();
    setState(undefined);
  }

  const warnings = tally ? warningsOf(tally) : [];
  return (
    <div className="space-y-3">
      {share === undefined ? (
        <Button variant="secondary" onClick={make}>
          Download the certificates
        </Button>
      ) : (
        <CancellableProgress label="Making the certificates" value={share} onCancel={cancel} />
      )}
      <p className="text-sm text-muted">
        A ZIP with a PDF for each row, made on this device. Each holds all of its record’s values and not its
        secret, so give it only to the person concerned.
      </p>
      {tally && (
        <Notice
          tone={warnings.length > 0 ? "warning" : "info"}
          title={`Made ${plural(tally.certificates, "certificate")}`}
          className="whitespace-pre-line wrap-anywhere"
        >
          {warnings.join("\n") || "The ZIP’s index.csv lists each file with its values, for a mail merge."}
        </Notice>
      )}
      <Problem error={error} />
    </div>
  );
}
