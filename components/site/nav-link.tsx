"use client";

import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import { AppLink } from "@/components/ui/app-link";

export function NavLink({ href, children }: { href: string; children: ReactNode }): ReactNode {
  return (
    <AppLink
      href={href}
      aria-current={usePathname() === href ? "page" : undefined}
      className="-mb-px border-b-2 border-transparent px-2 py-3 sm:py-4.5 text-sm font-medium text-muted hover:text-ink aria-[current]:border-accent aria-[current]:text-ink"
    >
      {children}
    </AppLink>
  );
}
