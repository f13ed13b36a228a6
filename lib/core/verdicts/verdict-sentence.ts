import type { Proof, Verdict } from "../proofs/proof";
import { formatDay, formatTime } from "../text/format";

/** What a person is shown. `stands` is a `verified` with which nothing was compared. */
export type ShownVerdict = Verdict | "stands";

export interface Headline {
  verdict: ShownVerdict;
  label: string;
  sentence: string;
}

export const verdictLabels: Record<ShownVerdict, string> = {
  stands: "Proof stands",
  verified: "Verified",
  pending: "Pending",
  revoked: "Revoked",
  superseded: "Superseded",
  expired: "Expired",
  deleted: "Deleted",
  mismatch: "Does not match",
  "not-found": "Not found",
  unknown: "Could not be checked",
};

/** The verdict in one plain sentence, for pages, previews and the command line. */
export function verdictSentence(
  verdict: Verdict,
  proof?: Pick<Proof, "existedAt" | "revocation"> & { kind?: Proof["kind"]; expiresAt?: string | null },
): string {
  const isRecord = proof?.kind === "record";
  switch (verdict) {
    case "verified":
      return proof?.existedAt
        ? `This ${isRecord ? "record" : "file"} existed on ${formatTime(proof.existedAt)}.`
        : "This proof stands.";
    case "pending":
      return "This proof is waiting to be recorded on the chain.";
    case "revoked":
      return `The issuer revoked this proof${proof?.revocation ? ` on ${formatDay(proof.revocation.at)}` : ""}.`;
    case "superseded":
      return "The issuer replaced this file with a newer version.";
    case "expired":
      return proof?.expiresAt
        ? `This record expired on ${formatTime(proof.expiresAt)}.`
        : "This proof has expired.";
    case "deleted":
      return "The holder deleted this proof.";
    case "mismatch":
      return isRecord ? "This is not what the issuer recorded." : "This is not the file that was certified.";
    case "not-found":
      return "No proof of this file was found.";
    case "unknown":
      return "The chain cannot be read right now, so there is no answer either way.";
  }
}
