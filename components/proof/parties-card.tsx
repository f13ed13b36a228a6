import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { Detail, Details } from "@/components/ui/details";
import type { Proof } from "@/lib/core/proof";
import { ExplorerValue } from "./explorer-value";
import { UserText } from "./user-text";

export function PartiesCard({ proof, explorerUrl }: { proof: Proof; explorerUrl: string | null }): ReactNode {
  return (
    <Card
      title="Who stands behind it"
      aside={proof.issuerApproved && <Badge tone="success">Approved issuer</Badge>}
    >
      <Details>
        <Detail label="Issuer">
          <ExplorerValue kind="address" value={proof.issuer} label="issuer" explorerUrl={explorerUrl} />
          <p className="mt-1 text-sm text-muted">
            This address made the proof. That does not show who wrote the file.
          </p>
        </Detail>
        <Detail label="Holder">
          {proof.owner ? (
            <ExplorerValue kind="address" value={proof.owner} label="holder" explorerUrl={explorerUrl} />
          ) : (
            "Nobody: the token was deleted."
          )}
        </Detail>
        {proof.description && (
          <Detail label="Issuer’s description">
            <UserText>{proof.description}</UserText>
          </Detail>
        )}
      </Details>
    </Card>
  );
}
