import type { ReactNode } from "react";
import { Button } from "./button";

interface ProgressProps {
  label: string;
  /** From 0 to 1. */
  value: number;
}

export function Progress({ label, value }: ProgressProps): ReactNode {
  const percent = Math.floor(Math.min(Math.max(value, 0), 1) * 100);
  return (
    <div className="min-w-0 grow">
      <div className="mb-1.5 flex justify-between gap-4 text-sm">
        <span role="status" className="truncate">
          {label}
        </span>
        <span aria-hidden className="text-muted tabular-nums">
          {percent}%
        </span>
      </div>
      <div
        role="progressbar"
        aria-label={label}
        aria-valuenow={percent}
        className="h-1.5 overflow-hidden rounded-full bg-line"
      >
        <div className="h-full bg-accent" style={{ width: `${percent}%` }} />
      </div>
    </div>
  );
}

export function CancellableProgress({
  onCancel,
  ...bar
}: ProgressProps & { onCancel: () => void }): ReactNode {
  return (
    <div className="flex items-center gap-4">
      <Progress {...bar} />
      <Button variant="secondary" size="small" onClick={onCancel}>
        Cancel
      </Button>
    </div>
  );
}
