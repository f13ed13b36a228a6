import type { ReactNode } from "react";
import { AppLink } from "@/components/ui/app-link";
import { Notice } from "@/components/ui/notice";
import type { Proof, Verification } from "@/lib/core/proofs/proof";
import { proofPath } from "@/lib/core/values/proof-reference";
import { timeSentence } from "@/lib/core/verdicts/proof-headline";
import { verdictSentence } from "@/lib/core/verdicts/verdict-sentence";
import { nameOf } from "./proof-words";

/** Sits right below the verdict, so that a later copy cannot pass for the first. */
export function OtherProofsNotice({ proof, file }: { proof: Proof; file: Verification | null }): ReactNode {
  const leading = file?.proofs[0];
  if (!leading || leading.id === proof.id) return null;
  const differs = leading.verdict !== proof.verdict;
  return (
    <Notice
      tone={differs ? "warning" : "info"}
      title={`Another proof of this file leads${differs ? ", and its verdict differs" : ""}`}
    >
      <AppLink href={proofPath(leading.id)} className="link">
        {nameOf(leading)}
      </AppLink>
      {leading.issuerApproved && ", from an approved issuer,"}{" "}
      {leading.verdict === "verified"
        ? `stands. ${timeSentence(leading)}`
        : `says: ${verdictSentence(leading.verdict, leading)}`}
    </Notice>
  );
}
