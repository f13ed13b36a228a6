import type { ReactNode } from "react";
import { AppLink } from "@/components/ui/app-link";
import type { Proof } from "@/lib/core/proofs/proof";
import { managePath, proofPath } from "@/lib/core/values/proof-reference";
import { isAnonymous } from "./proof-words";

export function ManageLink({ proof }: { proof: Proof }): ReactNode {
  const isToken = proof.kind === "token";
  if (!isToken && proof.revocation && proof.relay !== "impossible") return null;
  const isOwned = !isAnonymous(proof) && !proof.revocation;
  const question = isOwned ? "Are you its issuer, or do you have its secret?" : "Do you have its secret?";
  const action = proof.revocation ? "Revoke it on the chain too" : `Revoke this ${proof.kind}`;
  return (
    <p className="text-center text-sm text-muted print:hidden">
      {isToken ? "Are you its holder, its issuer or a confirmer?" : question}{" "}
      <AppLink href={isToken ? managePath(proof.id) : `${proofPath(proof.id)}/revoke`} className="link">
        {isToken ? "Manage this proof" : action}
      </AppLink>
    </p>
  );
}
