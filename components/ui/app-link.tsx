import Link from "next/link";
import type { ComponentProps, ReactNode } from "react";

/** A link within the site. It never prefetches, which would pull the wallet code into the public pages. */
export function AppLink(props: ComponentProps<typeof Link>): ReactNode {
  return <Link prefetch={false} {...props} />;
}
