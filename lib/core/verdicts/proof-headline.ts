import type { Check, FileVerdict, Proof, Standing, Verdict } from "../proofs/proof";
import { isOfFile } from "../records/document";
import { formatTime } from "../text/format";
import { isRecordId } from "../values/proof-reference";
import { disputeOf, standingSentence } from "./file-sentence";
import { sideOf } from "./file-verdict";
import { type Headline, verdictLabels, verdictSentence } from "./verdict-sentence";

// What a proof's page, preview, badge and certificate say. They share it, so that none claims more than another.

/** A `Situation`, less the list of proofs. */
export interface Surroundings {
  standing: Standing | null;
  file: FileVerdict | null;
}

/** How the file or the fields that the reader brought compare with the proof. */
export type Comparison = "none" | "match" | "mismatch";

/** Something to know beside the headline, and the proof that shows it. */
export interface Remark {
  text: string;
  proofId?: string;
}

export function proofHeadline(proof: Proof, around: Surroundings, comparison: Comparison = "none"): Headline {
  if (comparison === "mismatch") return plainHeadline("mismatch");
  if (proof.verdict !== "verified") return plainHeadline(proof.verdict, proof);
  const objection = objectionTo(proof, around);
  if (objection) return objection;
  if (comparison === "match") return plainHeadline("verified", proof);
  return standsHeadline(isOfFile(proof));
}

export function plainHeadline(verdict: Verdict, proof?: Parameters<typeof verdictSentence>[1]): Headline {
  return { verdict, label: verdictLabels[verdict], sentence: verdictSentence(verdict, proof) };
}

export function standsHeadline(ofFile: boolean): Headline {
  const sentence = ofFile
    ? "This proof stands, and no file was compared."
    : "This record stands, and nothing was compared with it.";
  return { verdict: "stands", label: verdictLabels.stands, sentence };
}

/** A proof's own status passes when its file's does not, and must not show a tick under such a headline. */
export function checksUnder({ verdict, sentence }: Headline, checks: Check[]): Check[] {
  if (!["revoked", "superseded", "expired", "deleted", "unknown"].includes(verdict)) return checks;
  const result = verdict === "unknown" ? "unknown" : "fail";
  return checks.map((check) =>
    check.name === "status" && check.result === "pass"
      ? { ...check, result, message: `The chain shows no end of this one proof. ${sentence}` }
      : check,
  );
}

/** The time, for a headline that does not give it. It speaks of no file that the reader may hold. */
export function timeSentence(proof: Proof): string | undefined {
  if (!proof.existedAt) return undefined;
  const subject = proof.kind === "record" ? "The record" : "A file with its hash";
  return `${subject} existed on ${formatTime(proof.existedAt)}.`;
}

const deeds: Partial<Record<Verdict, string>> = {
  revoked: "has revoked the SUBJECT",
  superseded: "has replaced the SUBJECT with a newer version",
  expired: "gave the SUBJECT an expiry, which has passed",
};

/** Why a proof that stands by itself is no yes. */
function objectionTo(proof: Proof, { standing, file }: Surroundings): Headline | undefined {
  const subject = subjectOf(proof);
  const no = (verdict: Verdict, who: string, label?: string): Headline => ({
    verdict,
    label: label ?? `${isOfFile(proof) ? "File" : "Record"} ${deeds[verdict] ? verdict : "withdrawn"}`,
    sentence: `${who} ${(deeds[verdict] ?? "has withdrawn the SUBJECT").replace("SUBJECT", subject)}.`,
  });
  if (standing && hasWithdrawn(proof, standing))
    return no(standing.verdict === "pending" ? "unknown" : standing.verdict, "By another proof, the issuer");
  if (file && isNo(file.verdict))
    return no(file.verdict, "The issuer of the leading proof", file.disputed ? "Disputed" : undefined);
  if (file?.disputed)
    return {
      verdict: "unknown",
      label: "Disputed",
      sentence: `Issuers differ on whether this ${subject} still stands.`,
    };
  return [standing, file].some((it) => it?.verdict === "unknown") ? plainHeadline("unknown") : undefined;
}

const subjectOf = (proof: Proof): string => (isOfFile(proof) ? "file" : "record");

const isNo = (verdict: Verdict): boolean => verdict in deeds;

/** A listed proof that stands leaves its issuer `deleted` or `pending` only if a no came after it. */
function hasWithdrawn(proof: Proof, { verdict }: Standing): boolean {
  const listed = proof.kind === "token" || !proof.unlisted;
  return isNo(verdict) || (listed && sideOf(verdict) !== "yes");
}

/** All that the proof's own verdict leaves out, the weightiest first. */
export function remarksOn(proof: Proof, { standing, file }: Surroundings): Remark[] {
  const own = standing && standing.proofId !== proof.id ? remarkOnIssuer(proof, standing) : undefined;
  const leaders = file?.disputed
    ? disputeOf(file)
    : file && isNo(file.verdict)
      ? file.standings.slice(0, 1)
      : [];
  const others = leaders
    .filter(({ issuer, proofId }) => issuer !== standing?.issuer && proofId !== proof.id)
    .map((other) => ({ text: standingSentence(other), proofId: other.proofId }));
  return [
    ...(own ? [{ text: own, proofId: standing?.proofId }] : []),
    ...remarksOnRevocation(proof).map((text) => ({ text })),
    // Where the proof stands, the headline has said it.
    ...(file?.disputed && proof.verdict !== "verified"
      ? [{ text: `The ${subjectOf(proof)} is disputed.` }]
      : []),
    ...others,
  ];
}

function remarkOnIssuer(proof: Proof, standing: Standing): string | undefined {
  const { verdict, actedAt, proofId } = standing;
  const subject = subjectOf(proof);
  if (verdict === "verified") {
    if (sideOf(proof.verdict) === "no" || proof.verdict === "deleted")
      return `Its issuer stands behind the ${subject} by another proof.`;
    const isRenewed = proof.kind === "record" && proof.verdict === "verified" && isRecordId(proofId);
    return isRenewed ? "Its issuer has made a newer record in its place." : undefined;
  }
  if (verdict === proof.verdict) return undefined;
  const deed = deeds[verdict]?.replace("SUBJECT", subject);
  if (deed) return `Its issuer ${deed}, by another proof. That holds since ${formatTime(actedAt)}.`;
  return proof.verdict === "verified" && hasWithdrawn(proof, standing)
    ? `Its issuer withdrew the ${subject} after this proof, and no later proof of its own stands.`
    : undefined;
}

function remarksOnRevocation(proof: Proof): string[] {
  if (proof.kind === "token") return [];
  return [
    proof.disowned &&
      `Its issuer has disowned it: a leaked key made it, so it is not the issuer’s word and counts for no file.`,
    proof.relay === "waiting" &&
      "The revocation holds on this site, and still waits for its relay to the chain. Until then, its bundle does not show it.",
    proof.relay === "impossible" &&
      "It is revoked on this site alone, so its bundle does not show it. Only its secret can take the revocation to the chain.",
  ].filter((text) => typeof text === "string");
}
