import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { useSiteConfig } from "@/lib/browser/wallet/site-config";

const FIRST_REVISION_LACKS = [
  "A report does not name its Arweave id. This site’s oracle waits until a submission is final, and every other oracle must too.",
  "Changing the window or the threshold while windows are open can cost their holders the fee.",
  "A holder cannot replace a wrong Arweave id while it is being checked.",
  "A delegate that the issuer chose stays when the holder pays again outside this site.",
  "A former confirmer cannot withdraw a confirmation.",
  "A revoked token of an approved issuer blocks its file from being added again, until its holder deletes it.",
  "Wallets and marketplaces show an edited title as if the issuer had given it.",
  "A token that is sent to one of these contracts outside this site is stuck.",
  "Further tokens of the same file cost more gas.",
];

/** Nothing for the newest revision. */
export function RevisionCard(): ReactNode {
  if (useSiteConfig().revision !== 1) return null;
  return (
    <Card title="What these contracts lack" aside={<Badge tone="warning">Revision 1</Badge>}>
      <p className="text-sm text-muted">
        Their proofs stand. Revision 2 mends what follows, but contracts cannot be upgraded, and a new
        deployment starts with no proofs.
      </p>
      <ul className="mt-3 list-disc space-y-1.5 pl-5 text-sm">
        {FIRST_REVISION_LACKS.map((lack) => (
          <li key={lack}>{lack}</li>
        ))}
      </ul>
    </Card>
  );
}
