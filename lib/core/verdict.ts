import { formatTime } from "./format";
import type { Hex } from "./hash";
import type { Check, Proof, PublicationState, Verdict } from "./proof";

/** What is known about one proof. Anything that could not be read says why instead. */
export interface Evidence {
  hash: Hex;
  chain: { existedAt: string; final: boolean };
  status: Pick<Proof, "revocation" | "nextId" | "deletedAt"> & { unreadable?: string };
  issuer: { address: Hex; approved: boolean };
  publication: PublicationState;
}

/** What the person who verifies brings. */
export interface Question {
  hash?: Hex;
}

export type Judgement = Pick<Proof, "verdict" | "checks">;

/** A check's outcome, and the verdict that it forces if it stands in the way of `verified`. */
interface Finding extends Omit<Check, "name"> {
  verdict?: Verdict;
}

/** The one place where a verdict is worked out. */
export function judge(evidence: Evidence, question: Question = {}): Judgement {
  const findings: [Check["name"], Finding][] = [
    ["content", checkContent(evidence.hash, question.hash)],
    ["chain", checkChain(evidence.chain)],
    ["status", checkStatus(evidence.status)],
    ["issuer", checkIssuer(evidence.issuer)],
    ["publication", publicationFindings[evidence.publication]],
  ];
  return {
    verdict: findings.find(([, finding]) => finding.verdict)?.[1].verdict ?? "verified",
    checks: findings.map(([name, { result, message }]) => ({ name, result, message })),
  };
}

function checkContent(certified: Hex, given: Hex | undefined): Finding {
  if (given === undefined) return { result: "skipped", message: "No file was given to compare." };
  if (given === certified) return { result: "pass", message: "The file has the hash that was certified." };
  return {
    result: "fail",
    verdict: "mismatch",
    message: "The file differs from the one that was certified.",
  };
}

function checkChain({ existedAt, final }: Evidence["chain"]): Finding {
  const finality = final ? "" : " Its block is not yet final.";
  return { result: "pass", message: `The chain recorded this hash on ${formatTime(existedAt)}.${finality}` };
}

// Revoking, superseding and deleting are for good, so each counts even when newer blocks are unread.
function checkStatus({ revocation, nextId, deletedAt, unreadable }: Evidence["status"]): Finding {
  if (revocation) {
    return {
      result: "fail",
      verdict: "revoked",
      message: `The issuer revoked it on ${formatTime(revocation.at)}.`,
    };
  }
  if (nextId) {
    return { result: "fail", verdict: "superseded", message: `The issuer replaced it with proof ${nextId}.` };
  }
  if (deletedAt) {
    return {
      result: "fail",
      verdict: "deleted",
      message: `The holder deleted it on ${formatTime(deletedAt)}.`,
    };
  }
  if (unreadable) return { result: "unknown", verdict: "unknown", message: unreadable };
  return { result: "pass", message: "It has not been revoked, superseded or deleted." };
}

function checkIssuer({ address, approved }: Evidence["issuer"]): Finding {
  return { result: "pass", message: `It was made by ${address}${approved ? ", an approved issuer" : ""}.` };
}

// A proof stands whether or not its file is published, so none of these forces a verdict.
const publicationFindings: Record<PublicationState, Finding> = {
  none: { result: "skipped", message: "The file was not published." },
  paid: { result: "unknown", message: "Publishing is paid for, and the file has not been stored yet." },
  pending: { result: "unknown", message: "A file was stored, and the oracle has not checked it yet." },
  verified: { result: "pass", message: "The oracle downloaded the published file and found this hash." },
  failed: { result: "fail", message: "The stored file has another hash, so it does not count as published." },
  expired: { result: "skipped", message: "The window to publish the file closed." },
};

/** Compares a file with a proof that a site has already judged. */
export function judgeCopy(proof: Proof, hash: Hex): Judgement {
  const { verdict, ...content } = checkContent(proof.hash, hash);
  return {
    verdict: verdict ?? proof.verdict,
    checks: proof.checks.map((check) => (check.name === "content" ? { ...check, ...content } : check)),
  };
}
