import type { ReactNode } from "react";
import { AppLink } from "@/components/ui/app-link";
import { SealMark } from "@/components/ui/seal-mark";
import { MoreMenu } from "./more-menu";
import { NavLink } from "./nav-link";

const WORK = { Records: "/records", Agents: "/agents", Inbox: "/inbox", Account: "/account" };

export function SiteHeader(): ReactNode {
  return (
    <header className="border-b border-line bg-surface">
      <div className="mx-auto flex max-w-3xl flex-wrap items-center justify-between gap-x-4 px-4 sm:px-6">
        <AppLink href="/" className="flex items-center gap-2.5 pt-3 sm:pb-3 font-serif text-xl font-semibold">
          <SealMark className="size-7" />
          Sealstone
        </AppLink>
        <nav aria-label="Main" className="flex flex-wrap max-sm:w-full max-sm:justify-between sm:gap-1">
          <NavLink href="/">Certify</NavLink>
          <NavLink href="/verify">Verify</NavLink>
          <NavLink href="/proofs">My proofs</NavLink>
          <div className="contents max-md:hidden">
            {Object.entries(WORK).map(([label, href]) => (
              <NavLink key={href} href={href}>
                {label}
              </NavLink>
            ))}
          </div>
          <MoreMenu links={WORK} />
        </nav>
      </div>
    </header>
  );
}
