import type { ReactNode } from "react";
import type { Hashing } from "@/lib/browser/hashing/use-hashing";
import { Notice } from "./notice";
import { CancellableProgress } from "./progress";

/** The progress of `useHashing` with a way to cancel, or its error. Shows nothing when there is neither. */
export function HashingStatus({ hashing: { progress, error, cancel } }: { hashing: Hashing }): ReactNode {
  if (error) return <Notice tone="danger">{error}</Notice>;
  if (progress === undefined) return null;
  return (
    <div className="rounded-lg border border-line bg-surface p-4">
      <CancellableProgress label="Hashing on this device" value={progress} onCancel={cancel} />
    </div>
  );
}
