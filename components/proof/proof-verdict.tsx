import type { ReactNode } from "react";
import { UserText } from "@/components/ui/user-text";
import type { Proof } from "@/lib/core/proofs/proof";
import {
  type Comparison,
  proofHeadline,
  remarksOn,
  type Surroundings,
  timeSentence,
} from "@/lib/core/verdicts/proof-headline";
import { verdictSentence } from "@/lib/core/verdicts/verdict-sentence";
import { OriginalTitle } from "./original-title";
import { Remarks } from "./remarks";
import { VerdictBanner } from "./verdict-banner";

interface ProofVerdictProps {
  proof: Proof;
  around: Surroundings;
  comparison: Comparison;
  heading?: "h1" | "h2";
  children?: ReactNode;
}

export function ProofVerdict({ proof, around, comparison, heading, children }: ProofVerdictProps): ReactNode {
  const headline = proofHeadline(proof, around, comparison);
  const differs = comparison === "mismatch";
  return (
    <VerdictBanner {...headline} heading={heading}>
      {headline.verdict !== "verified" && !differs && proof.existedAt && (
        <p className={headline.verdict === "stands" ? "text-lg" : ""}>{timeSentence(proof)}</p>
      )}
      {differs && (
        <p>
          The proof is of another file.{" "}
          {proof.verdict !== "verified" && verdictSentence(proof.verdict, proof)}
        </p>
      )}
      <ProofFacts proof={proof} />
      <Remarks remarks={remarksOn(proof, around)} />
      {children}
    </VerdictBanner>
  );
}

/** What a banner says of the proof that it rests on. */
export function ProofFacts({ proof }: { proof: Proof }): ReactNode {
  const { verdict, revocation, existedAt } = proof;
  const doubt =
    (verdict === "unknown" || verdict === "pending") &&
    proof.checks.find(({ result }) => result === "unknown");
  return (
    <>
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
      {!proof.final && existedAt && (
        <p className="text-sm">Not yet final: the chain is still settling this proof’s block.</p>
      )}
    </>
  );
}
