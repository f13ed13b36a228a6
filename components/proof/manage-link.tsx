import type { ReactNode } from "react";
import { AppLink } from "@/components/ui/app-link";
import type { Proof } from "@/lib/core/proof";
import { managePath } from "@/lib/core/proof-reference";

export function ManageLink({ proof }: { proof: Proof }): ReactNode {
  return (
    <p className="text-center text-sm text-muted print:hidden">
      Are you its holder, its issuer or a confirmer?{" "}
      <AppLink href={managePath(proof.id)} className="link">
        Manage this proof
      </AppLink>
    </p>
  );
}
