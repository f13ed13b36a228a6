import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import type { Proof } from "@/lib/core/proofs/proof";
import { formatTime, plural } from "@/lib/core/text/format";
import { ExplorerValue } from "./explorer-value";
import { QuorumBadge } from "./quorum-badge";

export function ConfirmationsCard({
  proof,
  explorerUrl,
}: {
  proof: Proof;
  explorerUrl: string | null;
}): ReactNode {
  const { by, quorum } = proof.confirmations;
  if (by.length === 0) return null;
  return (
    <Card title="Who confirmed it" aside={<QuorumBadge proof={proof} />}>
      <p className="text-sm text-muted">
        A confirmer is appointed by this site’s admin to vouch for proofs. The quorum is{" "}
        {plural(quorum, "confirmation")}.
      </p>
      <ul aria-label="Confirmations" className="mt-1 divide-y divide-line">
        {by.map(({ address, at, counts }) => (
          <li key={address} className="py-3 last:pb-0">
            <ExplorerValue kind="address" value={address} label="confirmer" explorerUrl={explorerUrl} />
            <p className="mt-1 text-sm text-muted">
              {formatTime(at)}.{!counts && " No longer a confirmer, so this does not count."}
            </p>
          </li>
        ))}
      </ul>
    </Card>
  );
}
