import type { ReactNode } from "react";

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
