import type { ReactNode } from "react";
import { ModerationNotice } from "@/components/contests/moderation-notice";
import { FieldValues } from "@/components/proof/field-values";
import { ProofLine } from "@/components/proof/proof-line";
import { ProofVerdict } from "@/components/proof/proof-verdict";
import { isAnonymous } from "@/components/proof/proof-words";
import { VerdictBanner } from "@/components/proof/verdict-banner";
import { AppLink } from "@/components/ui/app-link";
import { Card } from "@/components/ui/card";
import { Copyable } from "@/components/ui/details";
import { Notice } from "@/components/ui/notice";
import type { Verification } from "@/lib/core/proofs/proof";
import { plural } from "@/lib/core/text/format";
import { proofPath } from "@/lib/core/values/proof-reference";
import { verdictSentence } from "@/lib/core/verdicts/verdict-sentence";

export function VerificationResult({
  hash,
  note,
  verification,
}: {
  hash: string;
  note?: string | null;
  verification: Verification;
}): ReactNode {
  const { verdict, proofs, truncated } = verification;
  const [leading] = proofs;
  if (!leading) {
    return (
      <VerdictBanner verdict={verdict} sentence={verdictSentence(verdict)}>
        <p>
          {verdict === "not-found"
            ? (note ??
              "Either nobody certified it here, or it has changed since. One changed byte is enough.")
            : "Try again in a moment."}
        </p>
        <Copyable value={hash} label="hash" />
      </VerdictBanner>
    );
  }
  return (
    <>
      <ProofVerdict proof={leading}>
        {note && <p>{note}</p>}
        <p className="text-sm wrap-anywhere">
          {isAnonymous(leading) ? (
            "It is an anonymous stamp."
          ) : (
            <>
              Made by <span className="font-mono">{leading.issuer}</span>
              {leading.issuerApproved && ", an approved issuer"}.
            </>
          )}
        </p>
        <p>
          <AppLink href={proofPath(leading.id)} className="link font-medium">
            Open the proof
          </AppLink>
        </p>
      </ProofVerdict>
      <ModerationNotice proof={leading} />
      {leading.kind === "record" && <FieldValues title="Public fields" values={leading.fields} />}
      {proofs.length > 1 && <ProofsOfHash proofs={proofs} truncated={truncated} />}
    </>
  );
}

interface ProofsOfHashProps extends Pick<Verification, "proofs" | "truncated"> {
  /** The proof whose page this is. */
  shownId?: string;
}

export function ProofsOfHash({ proofs, truncated, shownId }: ProofsOfHashProps): ReactNode {
  const differ = new Set(proofs.map((proof) => proof.verdict)).size > 1;
  return (
    <Card
      title={`${truncated ? "More than " : ""}${plural(proofs.length, "proof")}${proofs.every(({ kind }) => kind === "record") ? "" : " of this file"}`}
    >
      <p className="mb-4 text-sm text-muted">
        Anyone can certify a file that they have. An approved issuer’s proof leads, or else the earliest.
      </p>
      {differ && (
        <Notice tone="warning" className="mb-4">
          These proofs have different verdicts. Go by the one from the issuer that you expect.
        </Notice>
      )}
      <ol className="divide-y divide-line">
        {proofs.map((proof, index) => (
          <ProofLine key={proof.id} proof={proof} leads={index === 0} shown={proof.id === shownId} />
        ))}
      </ol>
    </Card>
  );
}
