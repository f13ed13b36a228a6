import type { ReactNode } from "react";

interface PageHeaderProps {
  eyebrow?: ReactNode;
  title: ReactNode;
  /** For a view that replaces another in place: takes the keyboard and screen readers to its top. */
  focus?: boolean;
  /** A sentence or two below the title. */
  children?: ReactNode;
}

export function PageHeader({ eyebrow, title, focus, children }: PageHeaderProps): ReactNode {
  return (
    <div className="mb-8">
      {eyebrow && (
        <p className="mb-2 text-xs font-semibold tracking-widest text-muted uppercase">{eyebrow}</p>
      )}
      <h1
        ref={focus ? takeFocus : undefined}
        tabIndex={-1}
        className="line-clamp-4 outline-none font-serif text-3xl leading-tight font-semibold text-balance sm:text-4xl"
      >
        {title}
      </h1>
      {children && <p className="mt-3 text-pretty text-muted sm:text-lg">{children}</p>}
    </div>
  );
}

function takeFocus(heading: HTMLElement | null): void {
  heading?.focus({ preventScroll: true });
  if (heading) scrollTo(0, 0);
}
