import type { ReactNode } from "react";

/** Closed on a phone. On a wide screen and on paper it is plain content: see `.phone-fold`. */
export function PhoneFold({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <details className="phone-fold has-[>div:empty]:hidden max-sm:mb-2">
      <summary className="cursor-pointer rounded-lg border border-line bg-surface px-4 py-3 font-medium">
        {label}
      </summary>
      <div className="space-y-6 max-sm:my-3 max-sm:space-y-3">{children}</div>
    </details>
  );
}
