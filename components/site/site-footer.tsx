import type { ReactNode } from "react";
import { AppLink } from "@/components/ui/app-link";

const LINKS = { API: "/docs/api", Admin: "/admin" };

export function SiteFooter(): ReactNode {
  return (
    <footer className="mx-auto w-full max-w-3xl px-4 sm:px-6">
      <div className="space-y-2 border-t border-line py-6 text-sm text-muted">
        <nav aria-label="For builders and admins" className="flex flex-wrap gap-x-5 print:hidden">
          {Object.entries(LINKS).map(([label, href]) => (
            <AppLink key={href} href={href} className="link py-1">
              {label}
            </AppLink>
          ))}
        </nav>
        <p>A proof shows that a file existed at a time, and who stands behind it, but not who wrote it.</p>
      </div>
    </footer>
  );
}
