import type { ReactNode } from "react";
import { AppLink } from "@/components/ui/app-link";

export function SiteFooter(): ReactNode {
  return (
    <footer className="mx-auto w-full max-w-3xl px-4 sm:px-6">
      <div className="flex items-start justify-between gap-6 border-t border-line py-6 text-sm text-muted">
        <p>A proof shows that a file existed at a time, and who stands behind it, but not who wrote it.</p>
        <AppLink href="/docs/api" className="link ml-auto shrink-0 print:hidden">
          API
        </AppLink>
        <AppLink href="/admin" className="link shrink-0 print:hidden">
          Admin
        </AppLink>
      </div>
    </footer>
  );
}
