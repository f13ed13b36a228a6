import type { ReactNode } from "react";
import { AppLink } from "@/components/ui/app-link";
import { UserText } from "@/components/ui/user-text";
import type { Proof, Verdict } from "@/lib/core/proofs/proof";
import { shorten } from "@/lib/core/text/format";
import { proofPath } from "@/lib/core/values/proof-reference";
import { isAnonymous, nameOf, whenOf } from "./proof-words";
import { VerdictBadge } from "./verdict-badge";

interface ProofLineProps {
  proof: Proof;
  /** Goes before the title. */
  label?: string;
  leads?: boolean;
  /** Where its issuer stands on the file now. */
  standing?: Verdict;
  /** Whether this is the proof of the page that lists it. */
  shown?: boolean;
}

const withdrawals: Partial<Record<Verdict, string>> = {
  revoked: " Its issuer has revoked another proof of it since.",
  superseded: " Its issuer has replaced the file since.",
  expired: " Its issuer’s newest record of it has expired.",
};

export function ProofLine({ proof, label, leads, standing, shown }: ProofLineProps): ReactNode {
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
        {proof.verdict === "verified" && standing && withdrawals[standing]}
        {shown && " You are looking at it."}
      </p>
    </li>
  );
}
