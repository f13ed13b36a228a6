import type { ReactNode } from "react";
import { IdentityDetails } from "@/components/issuer/identity-details";
import { AppLink } from "@/components/ui/app-link";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { Detail, Details } from "@/components/ui/details";
import type { Issuer } from "@/lib/core/issuer";
import type { Proof } from "@/lib/core/proof";
import { ExplorerValue } from "./explorer-value";
import { UserText } from "./user-text";

interface PartiesCardProps {
  proof: Proof;
  issuer: Issuer;
  explorerUrl: string | null;
}

export function PartiesCard({ proof, issuer, explorerUrl }: PartiesCardProps): ReactNode {
  return (
    <Card
      title="Who stands behind it"
      aside={proof.issuerApproved && <Badge tone="success">Approved issuer</Badge>}
    >
      <Details>
<IdentityDetails issuer={issuer} />
        <Detail label="Issuer">
          <ExplorerValue kind="address" value={proof.issuer} label="issuer" explorerUrl={explorerUrl} />
          <p className="mt-1 text-sm text-muted">
            This address made the proof. That does not show who wrote the file.{" "}<AppLink href={`/issuer/${proof.issuer}`} className="link">About this issuer</AppLink>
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
