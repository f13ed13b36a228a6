import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { Detail } from "@/components/ui/details";
import { UserText } from "@/components/ui/user-text";
import type { Issuer } from "@/lib/core/issuers/issuer";
import { formatTime } from "@/lib/core/text/format";

/** The names behind an address, each with how far it can be trusted. They go inside `Details`. */
export function IdentityDetails({
  issuer: { domain, ensName, declaredName },
}: {
  issuer: Issuer;
}): ReactNode {
  return (
    <>
      {domain && (
        <Detail label="Domain">
          <Name badge={<Badge tone="success">Proved by DNS</Badge>}>{domain.name}</Name>
          <p className="mt-1 text-sm text-muted">
            Its DNS named this address on {formatTime(domain.provedAt)}.
            {/(^|\.)xn--/.test(domain.name) &&
              " It has letters beyond a to z, and is spelled in punycode so that it cannot pass for another."}
          </p>
        </Detail>
      )}
      {ensName && (
        <Detail label="ENS name">
          <Name badge={<Badge tone="success">Resolves both ways</Badge>}>{ensName}</Name>
        </Detail>
      )}
      {declaredName && (
        <Detail label="Calls itself">
          <Name badge={<Badge tone="warning">Self-declared</Badge>}>{declaredName}</Name>
          <p className="mt-1 text-sm text-muted">Nobody has checked this name.</p>
        </Detail>
      )}
    </>
  );
}

function Name({ badge, children }: { badge: ReactNode; children: string }): ReactNode {
  return (
    <p className="flex flex-wrap items-center gap-x-3 gap-y-1 font-medium">
      <UserText>{children}</UserText>
      {badge}
    </p>
  );
}
