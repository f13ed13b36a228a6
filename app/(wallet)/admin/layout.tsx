import type { Metadata } from "next";
import type { ReactNode } from "react";
import { AdminGate } from "@/components/admin/admin-gate";
import { DemoAdmin } from "@/components/admin/demo-admin";
import { NavLink } from "@/components/site/nav-link";
import { PageHeader } from "@/components/ui/page-header";
import { SignInGate } from "@/components/wallet/sign-in-gate";

export const metadata: Metadata = { title: "Admin", robots: { index: false } };

export default function AdminLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <>
      <PageHeader title="Admin" />
      <DemoAdmin />
      <SignInGate purpose="run this site">
        <AdminGate>
          <nav aria-label="Admin" className="flex gap-1 border-b border-line sm:gap-3">
            <NavLink href="/admin">Overview</NavLink>
            <NavLink href="/admin/roles">Roles</NavLink>
            <NavLink href="/admin/settings">Settings</NavLink>
            <NavLink href="/admin/contests">Contests</NavLink>
          </nav>
          {children}
        </AdminGate>
      </SignInGate>
    </>
  );
}
