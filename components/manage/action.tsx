import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";

/** A card whose children are `Action`s. */
export function Actions({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <Card title={title}>
      <div className="-my-3 divide-y divide-line">{children}</div>
    </Card>
  );
}

interface ActionProps {
  title: string;
  summary: string;
  button: string;
  /** Missing while the form is incomplete or has a problem. */
  onSubmit: (() => void) | undefined;
  /** Further buttons. */
  beside?: ReactNode;
  children?: ReactNode;
}

/** One thing that can be done, which unfolds into its form. */
export function Action({ title, summary, button, onSubmit, beside, children }: ActionProps): ReactNode {
  return (
    <details className="group">
      <summary className="flex cursor-pointer items-center justify-between gap-4 py-3 [&::-webkit-details-marker]:hidden">
        <span className="min-w-0">
          <span className="block font-medium text-accent">{title}</span>
          <span className="block text-sm text-muted">{summary}</span>
        </span>
        <span
          aria-hidden
          className="mr-1 size-2 shrink-0 rotate-45 border-r-2 border-b-2 border-muted transition-transform group-open:-rotate-135"
        />
      </summary>
      <form
        aria-label={title}
        className="space-y-4 pt-1 pb-5"
        onSubmit={(event) => {
          event.preventDefault();
          onSubmit?.();
        }}
      >
        {children}
        <div className="grid gap-2 sm:flex">
          <Button type="submit" disabled={!onSubmit}>
            {button}
          </Button>
          {beside}
        </div>
      </form>
    </details>
  );
}
