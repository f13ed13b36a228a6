import type { ReactNode } from "react";

/** Keeps what is seldom needed out of the way, behind a line that opens it. */
export function Fold({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <details>
      <summary className="link w-fit">{label}</summary>
      <div className="mt-4 space-y-4">{children}</div>
    </details>
  );
}
