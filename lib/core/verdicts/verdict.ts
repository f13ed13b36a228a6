import type { Check, Proof, PublicationState, Verdict } from "../proofs/proof";
import { formatTime } from "../text/format";
import type { Hex } from "../values/hash";

/** Something that could not be checked, and why. It is never a pass, and never a forgery. */
export interface Unknown {
  unknown: string;
}

/** What is known about one proof. */
export interface Evidence {
  hash: Hex;
  /** `attested` says who else proves the time, where no node does. */
  chain:
    | { existedAt: string; final: boolean; attested?: string }
    | { pending: string }
    | { contradiction: string }
    | Unknown;
  /** Someone else's timestamp is `irrevocable`: it has no status to read. */
  status: Partial<
    Pick<Proof, "revocation" | "nextId"> & {
      deleted: boolean;
      expiredAt: string;
      irrevocable: boolean;
    } & Unknown
  >;
  /** An anonymous stamp has no address. For any other stamp the anchoring service vouches. */
  issuer: { address: Hex | null; approved: boolean; vouched?: boolean } | Unknown;
  publication: { state: PublicationState } | Unknown;
}

/** How a record compares with the fields or the file that someone brings. */
export interface Content {
  agrees: boolean;
  message: string;
}

/** What the person who verifies brings. */
export interface Question {
  hash?: Hex;
  issuer?: Hex;
  /** Takes the place of `hash` for a record. */
  content?: Content;
}

export type Judgement = Pick<Proof, "verdict" | "checks">;

/** A check's outcome, and the verdict that it forces if it stands in the way of `verified`. */
interface Finding extends Omit<Check, "name"> {
  verdict?: Verdict;
}

// A definite no comes before any doubt.
const precedence: Verdict[] = [
  "mismatch",
  "revoked",
  "superseded",
  "expired",
  "deleted",
  "unknown",
  "pending",
];

/** The one place where a proof's verdict is worked out. */
export function judge(evidence: Omit<Evidence, "hash"> & { hash?: Hex }, question: Question = {}): Judgement {
  const findings: [Check["name"], Finding][] = [
    [
      "content",
      question.content ? checkFields(question.content) : checkContent(evidence.hash, question.hash),
    ],
    ["chain", checkChain(evidence.chain)],
    ["status", checkStatus(evidence.status)],
    ["issuer", checkIssuer(evidence.issuer, question.issuer)],
    ["publication", checkPublication(evidence.publication)],
  ];
  const forced = findings.map(([, finding]) => finding.verdict);
  return {
    verdict: precedence.find((verdict) => forced.includes(verdict)) ?? "verified",
    checks: findings.map(([name, { result, message }]) => ({ name, result, message })),
  };
}

const pass = (message: string): Finding => ({ result: "pass", message });
const fail = (verdict: Verdict, message: string): Finding => ({ result: "fail", verdict, message });
const unknown = (message: string, verdict?: Verdict): Finding => ({ result: "unknown", verdict, message });

function checkContent(certified: Hex | undefined, given: Hex | undefined): Finding {
  if (given === undefined) return { result: "skipped", message: "No file was given to compare." };
  if (given === certified) return pass("The file has the hash that was certified.");
  return fail("mismatch", "The file differs from the one that was certified.");
}

function checkFields({ agrees, message }: Content): Finding {
  return agrees ? pass(message) : fail("mismatch", message);
}

function checkChain(chain: Evidence["chain"]): Finding {
  if ("unknown" in chain) return unknown(chain.unknown, "unknown");
  if ("pending" in chain) return unknown(chain.pending, "pending");
  if ("contradiction" in chain) return fail("mismatch", chain.contradiction);
  if (chain.attested) return pass(chain.attested);
  const finality = chain.final ? "" : " Its block is not yet final.";
  return pass(`The chain recorded this hash on ${formatTime(chain.existedAt)}.${finality}`);
}

// Revoking, superseding and deleting are for good, so each counts even when newer blocks are unread.
function checkStatus(status: Evidence["status"]): Finding {
  const { revocation, nextId, deleted, expiredAt } = status;
  if (revocation) return fail("revoked", `The issuer revoked it on ${formatTime(revocation.at)}.`);
  if (nextId) return fail("superseded", `The issuer replaced it with proof ${nextId}.`);
  if (expiredAt) return fail("expired", `It expired on ${formatTime(expiredAt)}.`);
  if (deleted) return fail("deleted", "The holder deleted it.");
  if (status.unknown) return unknown(status.unknown, "unknown");
  if (status.irrevocable) return { result: "skipped", message: "A timestamp has no status to revoke." };
  return pass("It has not been revoked, superseded or deleted.");
}

function checkIssuer(issuer: Evidence["issuer"], wanted: Hex | undefined): Finding {
  if ("unknown" in issuer) return unknown(issuer.unknown, wanted && "unknown");
  const { address, approved, vouched } = issuer;
  if (wanted && wanted !== address)
    return fail("mismatch", `It was made ${address ? `by ${address}` : "anonymously"}, not by ${wanted}.`);
  if (!address) return { result: "skipped", message: "It is anonymous, and names no issuer." };
  const source = vouched
    ? " The anchoring service vouches for that; the issuer signed nothing on the chain."
    : "";
  return pass(`It was made by ${address}${approved ? ", an approved issuer" : ""}.${source}`);
}

// A proof stands whether or not its file is published, so none of these forces a verdict.
const publicationFindings: Record<PublicationState, Finding> = {
  none: { result: "skipped", message: "The file was not published." },
  paid: unknown("Publishing is paid for, and the file has not been stored yet."),
  pending: unknown("A file was stored, and the oracle has not checked it yet."),
  verified: pass("The oracle downloaded the published file and found this hash."),
  failed: { result: "fail", message: "The stored file has another hash, so it does not count as published." },
  expired: { result: "skipped", message: "The window to publish the file closed." },
};

function checkPublication(publication: Evidence["publication"]): Finding {
  return "unknown" in publication ? unknown(publication.unknown) : publicationFindings[publication.state];
}

/** Adds a comparison to a proof that a site has already judged. */
export function judgeContent(proof: Proof, content: Content): Judgement {
  return withContent(proof, checkFields(content));
}

/** Records expire by the later of the two clocks. */
export function expiryClock(chainTime: Date): number {
  return Math.max(Date.now(), chainTime.getTime());
}

/** A record's expiry, once it has passed. */
export function passedExpiry(expiresAt: string | null, chainTime: Date): string | undefined {
  return expiresAt && Date.parse(expiresAt) < expiryClock(chainTime) ? expiresAt : undefined;
}

function withContent(proof: Proof, { verdict, ...content }: Finding): Judgement {
  return {
    verdict: verdict ?? proof.verdict,
    checks: proof.checks.map((check) => (check.name === "content" ? { ...check, ...content } : check)),
  };
}
