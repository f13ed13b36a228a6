import type { ReactNode } from "react";

interface FoldProps {
  label: string;
  small?: boolean;
  open?: boolean;
  children: ReactNode;
}

/** Keeps what is seldom needed out of the way, behind a line that opens it. */
export function Fold({ label, small, open, children }: FoldProps): ReactNode {
  return (
    <details open={open}>
      <summary className={`link w-fit py-0.5 ${small ? "text-sm" : ""}`}>{label}</summary>
      <div className="my-3 space-y-4">{children}</div>
    </details>
  );
}
