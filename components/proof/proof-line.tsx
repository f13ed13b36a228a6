import type { ReactNode } from "react";
import { AppLink } from "@/components/ui/app-link";
import { formatTime, shorten } from "@/lib/core/format";
import type { Proof } from "@/lib/core/proof";
import { proofPath } from "@/lib/core/proof-reference";
import { UserText } from "./user-text";
import { VerdictBadge } from "./verdict-badge";

export function ProofLine({ proof, leads }: { proof: Proof; leads?: boolean }): ReactNode {
  return (
    <li className="flex items-start justify-between gap-4 py-3 last:pb-0">
      <div className="min-w-0">
        <AppLink href={proofPath(proof.id)} className="link">
          <UserText>{proof.title || `Proof ${proof.id}`}</UserText>
        </AppLink>
        <p className="text-sm text-muted">
          {formatTime(proof.existedAt)}, by {shorten(proof.issuer)}
          {proof.issuerApproved && ", an approved issuer"}.{leads && " This one leads."}
        </p>
      </div>
      <VerdictBadge verdict={proof.verdict} />
    </li>
  );
}
