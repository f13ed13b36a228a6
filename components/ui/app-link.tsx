"use client";

import Link from "next/link";
import type { ComponentProps, ReactNode } from "react";
import { reachesAnyHost } from "@/lib/core/site/open-pages";

/** A link within the site. It never prefetches, which would pull the wallet code into the public pages. */
export function AppLink(props: ComponentProps<typeof Link> & { href: string }): ReactNode {
  // A content security policy lasts as long as its document, so a page with another one is loaded anew.
  function onNavigate(event: { preventDefault: () => void }): void {
    const target = new URL(props.href, location.href);
    if (reachesAnyHost(target.pathname) === reachesAnyHost(location.pathname)) return;
    event.preventDefault();
    location.assign(target);
  }
  return <Link prefetch={false} onNavigate={onNavigate} {...props} />;
}
