"use client";

import type { ReactNode } from "react";
import { ModerationNotice } from "@/components/contests/moderation-notice";
import { FieldValues } from "@/components/proof/field-values";
import { ProofFacts } from "@/components/proof/proof-verdict";
import { isAnonymous } from "@/components/proof/proof-words";
import { Remarks } from "@/components/proof/remarks";
import { VerdictBanner } from "@/components/proof/verdict-banner";
import { AppLink } from "@/components/ui/app-link";
import { Copyable } from "@/components/ui/details";
import type { Proof, Verification } from "@/lib/core/proofs/proof";
import { formatTime } from "@/lib/core/text/format";
import { proofPath } from "@/lib/core/values/proof-reference";
import { disputeOf, fileHeadline, standingSentence } from "@/lib/core/verdicts/file-sentence";
import { remarksOn, standsHeadline } from "@/lib/core/verdicts/proof-headline";
import type { Headline } from "@/lib/core/verdicts/verdict-sentence";
import { ProofsOfHash } from "./proofs-of-hash";
import { StandingsCard } from "./standings-card";

interface VerificationResultProps {
  /** What was asked about. A hash is not a file, so it is never green. */
  given: "file" | "hash" | "fields";
  verification: Verification;
  hash?: string;
  note?: string | null;
  /** Takes the place of the usual one. */
  headline?: Headline;
  /** The one issuer that was asked for. */
  issuer?: string;
  /** Without it, a link asks the server again about the hash. */
  onIssuer?: (issuer: string) => void;
}

export function VerificationResult(props: VerificationResultProps): ReactNode {
  const { given, verification, hash, note, issuer, onIssuer } = props;
  const { verdict, disputed, existedAt, proofs } = verification;
  const [leading] = proofs;
  const isRecord = given === "fields" || (leading?.kind === "record" && leading.hash === hash);
  const headline =
    props.headline ??
    (given === "hash" && verdict === "verified"
      ? standsHeadline(!isRecord)
      : fileHeadline(verification, isRecord ? "record" : "file"));
  const ask = (address: string, words: string): ReactNode =>
    onIssuer ? (
      <button type="button" className="link py-1" onClick={() => onIssuer(address)}>
        {words}
      </button>
    ) : (
      <AppLink href={`/verify?q=${hash}${address && `&issuer=${address}`}`} className="link">
        {words}
      </AppLink>
    );
  const narrowed = issuer && (
    <p className="text-sm wrap-anywhere">
      Only the word of <span className="font-mono">{issuer}</span> was asked for.{" "}
      {ask("", "Ask for every issuer")}
    </p>
  );

  if (!leading) {
    const absent = issuer
      ? "This issuer made no proof of it here. Others may have."
      : "Either nobody certified it here, or it has changed since. One changed byte is enough.";
    return (
      <VerdictBanner {...headline}>
        {hash && <p>{verdict === "not-found" ? (note ?? absent) : "Try again in a moment."}</p>}
        {narrowed}
        {hash && <Copyable value={hash} label="hash" />}
      </VerdictBanner>
    );
  }
  const subject = isRecord ? "The record" : given === "hash" ? "A file with this hash" : "The file";
  const dispute = disputeOf(verification).map((it) => ({ text: standingSentence(it), proofId: it.proofId }));
  const showsLeader = !disputed || verdict !== "unknown";
  return (
    <>
      <VerdictBanner {...headline}>
        {headline.verdict !== "verified" && verdict !== "mismatch" && existedAt && (
          <p>
            {subject} existed on {formatTime(existedAt)}.
          </p>
        )}
        {note && <p>{note}</p>}
        {showsLeader && <ProofFacts proof={leading} />}
        {disputed && <p className="font-medium">It is disputed. Ask for the issuer that you expect.</p>}
        <Remarks remarks={[...dispute, ...remarksOn(leading, { standing: null, file: null })]} />
        {showsLeader && <Maker proof={leading} first={existedAt} />}
        {narrowed}
      </VerdictBanner>
      <ModerationNotice proof={leading} />
      <StandingsCard answer={verification} ask={ask} />
      {leading.kind === "record" && (
        <FieldValues title="Public fields" values={leading.fields} expiresAt={leading.expiresAt} />
      )}
      {proofs.length > 1 && <ProofsOfHash verification={verification} />}
    </>
  );
}

/** The file's time may be another's proof, and must not pass for the time of this issuer's word. */
function Maker({ proof, first }: { proof: Proof; first: string | null }): ReactNode {
  return (
    <>
      <p className="text-sm wrap-anywhere">
        {isAnonymous(proof) ? (
          "It is an anonymous stamp."
        ) : (
          <>
            Made by <span className="font-mono">{proof.issuer}</span>
            {proof.issuerApproved && ", an approved issuer"}.
          </>
        )}
        {proof.existedAt &&
          proof.existedAt !== first &&
          ` This proof dates from ${formatTime(proof.existedAt)}, and an earlier one gives the time above.`}
      </p>
      <p>
        <AppLink href={proofPath(proof.id)} className="link font-medium">
          Open the proof
        </AppLink>
      </p>
    </>
  );
}
