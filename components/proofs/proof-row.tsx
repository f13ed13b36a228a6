import type { ReactNode } from "react";
import { publicationLabel } from "@/components/proof/publication-card";
import { VerdictBadge } from "@/components/proof/verdict-badge";
import { AppLink } from "@/components/ui/app-link";
import { ButtonLink } from "@/components/ui/button";
import { UserText } from "@/components/ui/user-text";
import { useSiteConfig } from "@/lib/browser/wallet/site-config";
import { feesOf } from "@/lib/core/proofs/fees";
import type { Proof } from "@/lib/core/proofs/proof";
import { formatDay, formatWei, shorten } from "@/lib/core/text/format";
import { managePath, proofPath } from "@/lib/core/values/proof-reference";

export function ProofRow({ proof, toConfirm }: { proof: Proof; toConfirm: boolean }): ReactNode {
  const { currency } = useSiteConfig();
  const { id, publication, confirmations } = proof;
  const action = toConfirm ? "Review" : "Manage";
  const fees = feesOf(proof);
  const facts = [
    `Proof ${id}`,
    proof.existedAt && formatDay(proof.existedAt),
    toConfirm ? `By ${shorten(proof.issuer)}` : fees > 0n ? formatWei(fees, currency) : "No fee",
    publication.state !== "none" && publicationLabel(publication.state),
    (toConfirm || confirmations.count > 0) &&
      `Confirmed by ${confirmations.count} of ${confirmations.quorum}`,
  ];
  return (
    <li className="flex justify-between gap-x-4 gap-y-1.5 py-3 max-sm:flex-col sm:items-center">
      <div className="min-w-0">
        <AppLink href={proofPath(id)} className="link line-clamp-2 pb-0.5">
          <UserText>{proof.title || proof.description || `Proof ${id}`}</UserText>
        </AppLink>
        <p className="text-sm text-muted">{facts.filter(Boolean).join(" · ")}</p>
      </div>
      <div className="flex shrink-0 items-center justify-between gap-2">
        <VerdictBadge verdict={proof.verdict} />
        <ButtonLink href={managePath(id)} variant="quiet" size="small" aria-label={`${action} proof ${id}`}>
          {action}
        </ButtonLink>
      </div>
    </li>
  );
}
