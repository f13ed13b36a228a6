import type { ReactNode } from "react";
import { AppLink } from "@/components/ui/app-link";
import type { Proof } from "@/lib/core/proofs/proof";
import { managePath, proofPath } from "@/lib/core/values/proof-reference";

export function ManageLink({ proof }: { proof: Proof }): ReactNode {
  const isToken = proof.kind === "token";
  if (!isToken && proof.revocation) return null;
  return (
    <p className="text-center text-sm text-muted print:hidden">
      {isToken ? "Are you its holder, its issuer or a confirmer?" : "Do you have its secret?"}{" "}
      <AppLink href={isToken ? managePath(proof.id) : `${proofPath(proof.id)}/revoke`} className="link">
        {isToken ? "Manage this proof" : `Revoke this ${proof.kind}`}
      </AppLink>
    </p>
  );
}
