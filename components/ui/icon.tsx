import type { ReactNode } from "react";

const RING = "M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18z";

const PATHS = {
  check: "m5 12.5 4.5 4.5L19 7.5",
  cross: "M6 6l12 12M18 6 6 18",
  "check-circle": `${RING}M8 12.3l2.8 2.7L16 9.3`,
  "cross-circle": `${RING}M9 9l6 6m0-6-6 6`,
  "minus-circle": `${RING}M8.5 12h7`,
  question: `${RING}M9.6 9.6a2.4 2.4 0 1 1 3.6 2.1c-.8.4-1.2.9-1.2 1.7m0 3.1v.1`,
  info: `${RING}M12 11v5.5m0-9v.1`,
  clock: `${RING}M12 7.5V12l3 2`,
  circle: RING,
  spinner: "M12 3a9 9 0 1 1-9 9",
  warning: "M12 4 2.5 20h19zm0 6v4.5m0 2.7v.1",
  file: "M14 3H6v18h12V7zm0 0v4h4M9 12h6m-6 4h6",
  upload: "M12 15V4M7.5 8.5 12 4l4.5 4.5M4 15v5h16v-5",
  copy: "M9 9h11v11H9zM5 15H4V4h11v1",
  external: "M14 4h6v6m0-6-9 9m7 1v6H4V6h6",
  wallet: "M18 8V5H5a1.5 1.5 0 0 0 0 3h15v11H5a1.5 1.5 0 0 1-1.5-1.5v-11M16 13.5h.1",
};

export type IconName = keyof typeof PATHS;

/** Decoration only: the words beside an icon carry its meaning. */
export function Icon({ name, className = "size-5" }: { name: IconName; className?: string }): ReactNode {
  return (
    <svg
      viewBox="0 0 24 24"
      aria-hidden
      strokeWidth="1.75"
      strokeLinecap="round"
      strokeLinejoin="round"
      className={`shrink-0 fill-none stroke-current ${name === "spinner" ? "animate-spin" : ""} ${className}`}
    >
      <path d={PATHS[name]} />
    </svg>
  );
}
