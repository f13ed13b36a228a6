import type { ReactNode } from "react";
import { AppLink } from "@/components/ui/app-link";
import { proofPath } from "@/lib/core/values/proof-reference";

export function ContestLink({ id }: { id: string }): ReactNode {
  return (
    <p className="text-center text-sm text-muted print:hidden">
      Is this proof false, or is its content unlawful?{" "}
      <AppLink href={`${proofPath(id)}/contest`} rel="nofollow" className="link">
        Contest this proof
      </AppLink>
    </p>
  );
}
