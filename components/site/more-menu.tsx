"use client";

import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import { AppLink } from "@/components/ui/app-link";

/** On a phone, a second row of links would push the drop zone down. The key closes it on the next page. */
export function MoreMenu({ links }: { links: Record<string, string> }): ReactNode {
  const path = usePathname();
  return (
    <details key={path} className="relative md:hidden">
      <summary className="cursor-pointer px-2 py-3 text-sm font-medium text-muted sm:py-4.5">More</summary>
      <div className="absolute right-0 z-10 grid w-44 rounded-md border border-line bg-surface py-1 shadow-lg">
        {Object.entries(links).map(([label, href]) => (
          <AppLink
            key={href}
            href={href}
            aria-current={path === href ? "page" : undefined}
            className="px-4 py-3 text-sm font-medium aria-[current]:text-accent"
          >
            {label}
          </AppLink>
        ))}
      </div>
    </details>
  );
}
