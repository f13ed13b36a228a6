import type { ReactNode } from "react";
import { QuorumBadge } from "@/components/proof/quorum-badge";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { useSiteConfig } from "@/lib/browser/wallet/site-config";
import { formatTime } from "@/lib/core/text/format";
import type { Hex } from "@/lib/core/values/hash";
import { CopyCheck } from "./copy-check";
import type { ActionProps } from "./use-managing";

export function ConfirmerCard({
  proof,
  confirmer,
  isFormer,
  managing: { act, calls },
}: ActionProps & { confirmer: Hex; isFormer: boolean }): ReactNode {
  const needsRole = useSiteConfig().revision < 2;
  const own = proof.confirmations.by.find(({ address }) => address === confirmer);
  if (!own && !proof.owner) return null;
  return (
    <Card title={isFormer ? "As a former confirmer" : "As a confirmer"} aside={<QuorumBadge proof={proof} />}>
      {own ? (
        <div className="space-y-4">
          <p>You confirmed this proof on {formatTime(own.at)}.</p>
          {isFormer && (
            <p className="text-sm text-muted">
              This site does not count it while you lack the role, but the chain still shows it.
              {needsRole &&
                " On this site’s contracts, you can withdraw it only if an admin gives you the role again."}
            </p>
          )}
          {!(isFormer && needsRole) && (
            <Button
              variant="secondary"
              className="max-sm:w-full"
              onClick={() => act(calls.withdrawConfirmation(), "Your confirmation is withdrawn.")}
            >
              Withdraw my confirmation
            </Button>
          )}
        </div>
      ) : (
        <div className="space-y-4">
          <p>
            Confirming says in public that you vouch for this proof. You can withdraw it later
            {needsRole && ", as long as you are a confirmer"}.
          </p>
          <CopyCheck proof={proof} />
          <Button
            className="max-sm:w-full"
            onClick={() => act(calls.confirm(), "Your confirmation is added.")}
          >
            Confirm this proof
          </Button>
        </div>
      )}
    </Card>
  );
}
