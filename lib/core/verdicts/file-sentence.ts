import type { FileVerdict, Standing, Verdict, Verification } from "../proofs/proof";
import { ZERO_ADDRESS } from "../values/zero-address";
import { type Headline, verdictLabels, verdictSentence } from "./verdict-sentence";

/** The verdict on a file as a label and one plain sentence. The time is the file's, which may be before the leading proof's. */
export function fileHeadline(
  { verdict, disputed, existedAt, proofs: [leading] }: Verification,
  subject: "file" | "record" = "file",
): Headline {
  if (verdict === "unknown" && disputed)
    return {
      verdict,
      label: "Disputed",
      sentence: `Issuers differ on whether this ${subject} still stands.`,
    };
  const kind = subject === "record" ? subject : undefined;
  return {
    verdict,
    label: verdictLabels[verdict],
    sentence: verdictSentence(verdict, { revocation: null, ...leading, kind, existedAt }),
  };
}

const standingWords: Record<Verdict, string> = {
  verified: "stands behind it",
  pending: "has a proof that is not on the chain yet",
  revoked: "revoked it",
  superseded: "replaced it with a newer version",
  expired: "gave it an expiry, which has passed",
  deleted: "made a proof that its holder deleted",
  mismatch: "recorded other values",
  "not-found": "made no proof of it",
  unknown: "stood behind it when the chain was last read",
};

/** `0x…, an approved issuer, revoked it.` */
export function standingSentence({ issuer, approved, formerlyApproved, verdict }: Standing): string {
  const role = approved
    ? ", an approved issuer,"
    : formerlyApproved
      ? ", an approved issuer at the time,"
      : "";
  return `${issuer === ZERO_ADDRESS ? "Someone anonymous" : issuer}${role} ${standingWords[verdict]}.`;
}

/** The leading standing and those that differ from it. None unless the file is disputed. */
export function disputeOf({ standings, disputedBy }: FileVerdict): Standing[] {
  return disputedBy.length > 0
    ? standings.filter(({ issuer }, at) => at === 0 || disputedBy.includes(issuer))
    : [];
}
