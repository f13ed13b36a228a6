import type { ReactNode } from "react";
import { ProofLine } from "@/components/proof/proof-line";
import { isAnonymous } from "@/components/proof/proof-words";
import { Card } from "@/components/ui/card";
import type { Proof, Verdict, Verification } from "@/lib/core/proofs/proof";
import { plural } from "@/lib/core/text/format";

interface ProofsOfHashProps {
  verification: Verification;
  /** The proof whose page this is. */
  shownId?: string;
}

export function ProofsOfHash({ verification, shownId }: ProofsOfHashProps): ReactNode {
  const { proofs, truncated, standings } = verification;
  const standingOf = (proof: Proof): Verdict | undefined =>
    isAnonymous(proof) ? undefined : standings.find(({ issuer }) => issuer === proof.issuer)?.verdict;
  return (
    <Card
      title={`${truncated ? "More than " : ""}${plural(proofs.length, "proof")}${proofs.every(({ kind }) => kind === "record") ? "" : " of this file"}`}
    >
      <p className="mb-4 text-sm text-muted">
        Anyone can make a proof of what they have, so go by the issuer that you expect. Each issuer’s latest
        act counts. An approved issuer leads, or else the earliest that is named.
      </p>
      <ol className="divide-y divide-line">
        {proofs.map((proof, index) => (
          <ProofLine
            key={proof.id}
            proof={proof}
            leads={index === 0}
            standing={standingOf(proof)}
            shown={proof.id === shownId}
          />
        ))}
      </ol>
    </Card>
  );
}
