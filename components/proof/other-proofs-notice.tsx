import type { ReactNode } from "react";
import { AppLink } from "@/components/ui/app-link";
import { Notice } from "@/components/ui/notice";
import type { Proof } from "@/lib/core/proofs/proof";
import { proofPath } from "@/lib/core/values/proof-reference";
import { verdictSentence } from "@/lib/core/verdicts/verdict-sentence";
import { nameOf } from "./proof-words";

/** Sits right below the verdict, so that a link to a later copy cannot hide a revocation. */
export function OtherProofsNotice({
  proof,
  proofs: [leading],
}: {
  proof: Proof;
  proofs: Proof[];
}): ReactNode {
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
      {leading.issuerApproved && ", from an approved issuer,"} says:{" "}
      {verdictSentence(leading.verdict, leading)}
    </Notice>
  );
}
