import type { ReactNode } from "react";
import { IdentityDetails } from "@/components/issuer/identity-details";
import { AppLink } from "@/components/ui/app-link";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { Detail, Details } from "@/components/ui/details";
import { UserText } from "@/components/ui/user-text";
import type { Issuer } from "@/lib/core/issuers/issuer";
import type { Proof } from "@/lib/core/proofs/proof";
import { sideOf } from "@/lib/core/verdicts/file-verdict";
import type { Surroundings } from "@/lib/core/verdicts/proof-headline";
import { ExplorerValue } from "./explorer-value";
import { isAnonymous } from "./proof-words";

interface PartiesCardProps {
  proof: Proof;
  issuer: Issuer;
  around: Surroundings;
  explorerUrl: string | null;
}

export function PartiesCard({ proof, issuer, around, explorerUrl }: PartiesCardProps): ReactNode {
  const hasEnded = [proof, around.standing].some((it) => it && sideOf(it.verdict) === "no");
  const title = hasEnded ? "Who made it" : "Who stands behind it";
  if (isAnonymous(proof)) {
    return (
      <Card title={title}>
        <p>Nobody is named. This is an anonymous stamp, which proves only the time.</p>
      </Card>
    );
  }
  return (
    <Card title={title} aside={proof.issuerApproved && <Badge tone="success">Approved issuer</Badge>}>
      <Details>
        <IdentityDetails issuer={issuer} />
        <Detail label="Issuer">
          <ExplorerValue kind="address" value={proof.issuer} label="issuer" explorerUrl={explorerUrl} />
          <p className="mt-1 text-sm text-muted">
            {proof.kind === "token"
              ? "This address made the proof."
              : "This site vouches that this address asked for the proof."}{" "}
            {proof.kind === "record" ? "The fields are its word." : "That does not show who wrote the file."}{" "}
            <AppLink href={`/issuer/${proof.issuer}`} className="link">
              About this issuer
            </AppLink>
          </p>
        </Detail>
        {proof.kind === "token" && (
          <Detail label="Holder">
            {proof.owner ? (
              <ExplorerValue kind="address" value={proof.owner} label="holder" explorerUrl={explorerUrl} />
            ) : (
              "Nobody: the token was deleted."
            )}
          </Detail>
        )}
        {proof.description && (
          <Detail label="Issuer’s description">
            <UserText>{proof.description}</UserText>
          </Detail>
        )}
      </Details>
    </Card>
  );
}
