import type { ReactNode } from "react";
import { CopyButton } from "./copy-button";

/** A list of labelled facts. Its children are `Detail`s. */
export function Details({ children }: { children: ReactNode }): ReactNode {
  return <dl className="divide-y divide-line">{children}</dl>;
}

export function Detail({ label, children }: { label: ReactNode; children: ReactNode }): ReactNode {
  return (
    <div className="grid gap-x-6 gap-y-0.5 py-3 first:pt-0 last:pb-0 sm:grid-cols-[9rem_1fr] sm:items-baseline">
      <dt className="text-sm text-muted">{label}</dt>
      <dd className="min-w-0">{children}</dd>
    </div>
  );
}

interface CopyableProps {
  value: string;
  label: string;
  /** Shown in place of the plain value, such as a link around it. */
  children?: ReactNode;
}

/** A hash, an address or a link in full, with its copy button. */
export function Copyable({ value, label, children }: CopyableProps): ReactNode {
  return (
    <span className="flex items-start justify-between gap-2">
      <span className="min-w-0 font-mono text-sm break-all">{children ?? value}</span>
      <CopyButton value={value} label={label} />
    </span>
  );
}
