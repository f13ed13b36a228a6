import type { ReactNode } from "react";

export function SealMark({ className }: { className: string }): ReactNode {
  return (
    <svg viewBox="0 0 32 32" aria-hidden className={`shrink-0 ${className}`}>
      <path className="fill-accent" d="M9.8 1h12.4L31 9.8v12.4L22.2 31H9.8L1 22.2V9.8z" />
      <g className="fill-none stroke-on-accent" strokeLinecap="round" strokeLinejoin="round">
        <circle cx="16" cy="16" r="10" strokeWidth="1.5" />
        <path strokeWidth="2.4" d="m11.5 16.3 3.2 3.2 5.8-6.6" />
      </g>
    </svg>
  );
}
