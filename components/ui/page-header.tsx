import type { ReactNode } from "react";

interface PageHeaderProps {
  eyebrow?: ReactNode;
  title: ReactNode;
  /** A sentence or two below the title. */
  children?: ReactNode;
}

export function PageHeader({ eyebrow, title, children }: PageHeaderProps): ReactNode {
  return (
    <div className="mb-8">
      {eyebrow && (
        <p className="mb-2 text-xs font-semibold tracking-widest text-muted uppercase">{eyebrow}</p>
      )}
      <h1 className="font-serif text-3xl leading-tight font-semibold text-balance sm:text-4xl">{title}</h1>
      {children && <p className="mt-3 text-pretty text-muted sm:text-lg">{children}</p>}
    </div>
  );
}
