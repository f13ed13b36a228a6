import type { ReactNode } from "react";
import { AppLink } from "@/components/ui/app-link";
import { UserText } from "@/components/ui/user-text";
import type { Proof } from "@/lib/core/proofs/proof";
import { shorten } from "@/lib/core/text/format";
import { proofPath } from "@/lib/core/values/proof-reference";
import { isAnonymous, nameOf, whenOf } from "./proof-words";
import { VerdictBadge } from "./verdict-badge";

interface ProofLineProps {
  proof: Proof;
  /** Goes before the title. */
  label?: string;
  leads?: boolean;
  /** Whether this is the proof of the page that lists it. */
  shown?: boolean;
}

export function ProofLine({ proof, label, leads, shown }: ProofLineProps): ReactNode {
  return (
    <li className="grid grid-cols-[1fr_auto] items-start gap-x-4 gap-y-1 py-3 last:pb-0">
      <div className="line-clamp-2 min-w-0">
        {label && <span className="font-medium">{label}: </span>}
        <AppLink aria-current={shown ? "page" : undefined} href={proofPath(proof.id)} className="link">
          <UserText>{proof.title || nameOf(proof)}</UserText>
        </AppLink>
      </div>
      <VerdictBadge verdict={proof.verdict} />
      <p className="col-span-2 text-sm text-muted">
        {whenOf(proof)}, {isAnonymous(proof) ? "anonymous" : `by ${shorten(proof.issuer)}`}
        {proof.issuerApproved && ", an approved issuer"}.{leads && " This one leads."}
        {shown && " You are looking at it."}
      </p>
    </li>
  );
}
