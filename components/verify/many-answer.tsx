import { type ReactNode, useEffect, useState } from "react";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { Progress } from "@/components/ui/progress";
import { messageOf } from "@/lib/core/errors";
import type { BundleInput } from "./bundle-fields";
import { checkMany, type Table } from "./many-rows";
import { ManyTable } from "./many-table";

interface ManyAnswerProps {
  files: File[];
  input: BundleInput;
  onClear: () => void;
}

interface State extends Pick<ManyAnswerProps, "files" | "input"> {
  progress?: { label: string; value: number };
  table?: Table;
  error?: string;
}

/** The verify page's answer to several files. It is loaded on demand, with the verifier. */
export function ManyAnswer({ files, input, onClear }: ManyAnswerProps): ReactNode {
  const [last, setLast] = useState<State>();
  const [attempt, setAttempt] = useState(0);

  useEffect(() => {
    const stopped = new AbortController();
    const { signal } = stopped;
    const report = (news: Partial<State>): void =>
      void (signal.aborted || setLast({ files, input, ...news }));
    checkMany(files, input, { signal, onProgress: (label, value) => report({ progress: { label, value } }) })
      .then(
        (table) => report({ table }),
        (error: unknown) => report({ error: messageOf(error) }),
      )
      // Lanes that are still at work after a failure must not report over it.
      .finally(() => stopped.abort());
    return () => stopped.abort();
  }, [files, input, attempt]);

  // An answer about other files never stands for these.
  const { table, error, progress }: Partial<State> =
    last?.files === files && last.input === input ? last : {};
  if (table) return <ManyTable table={table} onClear={onClear} />;
  if (error) {
    return (
      <Notice tone="danger">
        <p>{error}</p>
        <div className="mt-2 flex gap-2">
          <Button variant="secondary" size="small" onClick={() => setAttempt(attempt + 1)}>
            Try again
          </Button>
          <Button variant="secondary" size="small" onClick={onClear}>
            Start over
          </Button>
        </div>
      </Notice>
    );
  }
  return (
    <div aria-live="off" className="flex items-center gap-4 rounded-lg border border-line bg-surface p-4">
      <Progress label="Hashing on this device" value={0} {...progress} />
      <Button variant="secondary" size="small" onClick={onClear}>
        Cancel
      </Button>
    </div>
  );
}
