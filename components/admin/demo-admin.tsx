"use client";

import type { ReactNode } from "react";
import { useAccount } from "wagmi";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { DEMO_ADMIN_ID } from "@/lib/browser/wallet/demo-wallet";
import { useSiteConfig } from "@/lib/browser/wallet/site-config";
import { useHasRole } from "@/lib/browser/wallet/use-has-role";
import { useSession } from "@/lib/browser/wallet/use-session";

export function DemoAdmin(): ReactNode {
  const { address, busy, error, signInWith } = useSession();
  const isAdmin = useHasRole("admin");
  const { connector } = useAccount();
  if (!useSiteConfig().demoAdminKey || (address && (isAdmin !== false || connector?.id === DEMO_ADMIN_ID)))
    return null;
  return (
    <div className="mb-6">
      <Notice tone={error ? "danger" : "info"} title="This site runs on a test chain">
        <p className="mb-3">{error ?? "Its admin’s key is public, so anyone may try the dashboard."}</p>
        <Button busy={busy} onClick={() => signInWith(DEMO_ADMIN_ID)}>
          Become the admin
        </Button>
      </Notice>
    </div>
  );
}
