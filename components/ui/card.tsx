import type { ReactNode } from "react";

interface CardProps {
  title?: ReactNode;
  /** Sits opposite the title: a badge or a small button. */
  aside?: ReactNode;
  className?: string;
  children: ReactNode;
}

export function Card({ title, aside, className = "", children }: CardProps): ReactNode {
  return (
    <section className={`rounded-lg border border-line bg-surface p-4 sm:p-6 ${className}`}>
      {title && (
        <div className="mb-4 flex flex-wrap items-center justify-between gap-x-4 gap-y-2">
          <h2 className="min-w-0 font-serif text-xl font-semibold">{title}</h2>
          {aside}
        </div>
      )}
      {children}
    </section>
  );
}
