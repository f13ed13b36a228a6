import type { ReactNode } from "react";
import { AppLink } from "@/components/ui/app-link";
import { UserText } from "@/components/ui/user-text";
import type { Issuer } from "@/lib/core/issuers/issuer";
import type { Proof } from "@/lib/core/proofs/proof";
import { shorten } from "@/lib/core/text/format";
import { isAnonymous } from "./proof-words";

/** For a phone's first screen. Only a name that was checked stands here. */
export function IssuerLine({ proof, issuer }: { proof: Proof; issuer: Issuer }): ReactNode {
  if (isAnonymous(proof)) return <p className="sm:hidden">The proof names no issuer.</p>;
  return (
    <p className="sm:hidden">
      The proof was made by{" "}
      <AppLink href={`/issuer/${proof.issuer}`} className="link inline-block max-w-full">
        <UserText>{issuer.domain?.name ?? issuer.ensName ?? shorten(proof.issuer)}</UserText>
      </AppLink>
      {proof.issuerApproved ? ", an approved issuer." : "."}
    </p>
  );
}
