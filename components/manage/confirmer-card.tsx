import type { ReactNode } from "react";
import { QuorumBadge } from "@/components/proof/quorum-badge";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { formatTime } from "@/lib/core/text/format";
import type { Hex } from "@/lib/core/values/hash";
import { CopyCheck } from "./copy-check";
import type { ActionProps } from "./use-managing";

export function ConfirmerCard({
  proof,
  confirmer,
  managing: { act, calls },
}: ActionProps & { confirmer: Hex }): ReactNode {
  const own = proof.confirmations.by.find(({ address }) => address === confirmer);
  if (!own && !proof.owner) return null;
  return (
    <Card title="As a confirmer" aside={<QuorumBadge proof={proof} />}>
      {own ? (
        <div className="space-y-4">
          <p>You confirmed this proof on {formatTime(own.at)}.</p>
          <Button
            variant="secondary"
            className="max-sm:w-full"
            onClick={() => act(calls.withdrawConfirmation(), "Your confirmation is withdrawn.")}
          >
            Withdraw my confirmation
          </Button>
        </div>
      ) : (
        <div className="space-y-4">
          <p>Confirming says in public that you vouch for this proof. You can withdraw it later.</p>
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
