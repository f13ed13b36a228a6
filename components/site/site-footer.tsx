import type { ReactNode } from "react";

export function SiteFooter(): ReactNode {
  return (
    <footer className="mx-auto w-full max-w-3xl px-4 sm:px-6">
      <p className="border-t border-line py-6 text-sm text-muted">
        A proof shows that a file existed at a time, and who stands behind it, but not who wrote it.
      </p>
    </footer>
  );
}
