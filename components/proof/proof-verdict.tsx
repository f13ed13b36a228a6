import type { ReactNode } from "react";
import { UserText } from "@/components/ui/user-text";
import type { Proof } from "@/lib/core/proofs/proof";
import { formatTime } from "@/lib/core/text/format";
import { verdictSentence } from "@/lib/core/verdicts/verdict-sentence";
import { OriginalTitle } from "./original-title";
import { VerdictBanner } from "./verdict-banner";

interface ProofVerdictProps {
  proof: Proof;
  heading?: "h1" | "h2";
  children?: ReactNode;
}

export function ProofVerdict({ proof, heading, children }: ProofVerdictProps): ReactNode {
  const { verdict, revocation, existedAt } = proof;
  const doubt =
    (verdict === "unknown" || verdict === "pending") &&
    proof.checks.find(({ result }) => result === "unknown");
  return (
    <VerdictBanner verdict={verdict} sentence={verdictSentence(verdict, proof)} heading={heading}>
      {proof.title && (
        <p className="text-lg">
          <UserText>{proof.title}</UserText>
        </p>
      )}
      <OriginalTitle proof={proof} />
      {revocation?.reason && (
        <p>
          The issuer’s reason: “<UserText>{revocation.reason}</UserText>”
        </p>
      )}
      {verdict === "mismatch" && <p>{proof.checks.find(({ result }) => result === "fail")?.message}</p>}
      {doubt && <p>{doubt.message}</p>}
      {verdict !== "verified" && existedAt && (
        <p className="text-sm">
          {proof.kind === "record" ? "It was recorded" : "The file was certified"} on {formatTime(existedAt)}.
        </p>
      )}
      {!proof.final && existedAt && (
        <p className="text-sm">Not yet final: the chain is still settling this proof’s block.</p>
      )}
      {children}
    </VerdictBanner>
  );
}
