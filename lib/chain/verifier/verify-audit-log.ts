import { followAuthority } from "@/lib/core/audit/audit-authority";
import { type AuditEntry, checkEntries } from "@/lib/core/audit/audit-log";
import type { Verdict } from "@/lib/core/proofs/proof";
import { formatTime } from "@/lib/core/text/format";
import { type Hex, parseHash } from "@/lib/core/values/hash";
import { rpcUrlFor } from "../presets";
import { checkSignature, signatureDoubts } from "../typed-signature";
import { verifyBundle } from "./verify-bundle";

export interface AuditQuestion {
  /** The lines of an exported log. */
  lines: AsyncIterable<string> | Iterable<string>;
  /** A node of the chain, or a function that finds one. Well-known chains need none. */
  rpcUrl?: string | ((chainId: number) => Promise<string | undefined>);
  /** The hash of a head that you kept. Without it, a log that was rewritten and stamped anew only shows a later time. */
  head?: string;
}

export interface AuditVerification {
  verdict: Extract<Verdict, "verified" | "mismatch" | "pending" | "unknown">;
  summary: string;
  account: Hex;
  entries: number;
  /** The heads that the chain confirmed, oldest first. */
  anchored: { seq: number; hash: Hex; existedAt: string }[];
}

/** The last head covers every entry. Earlier ones only add earlier times, and each costs several requests. */
const MAX_CHECKED = 12;

/** Verifies an exported audit log against a chain, and asks nothing else. */
export async function verifyAuditLog({ lines, rpcUrl, head }: AuditQuestion): Promise<AuditVerification> {
  const nodeOf = async (chainId: number): Promise<string | undefined> =>
    rpcUrlFor(chainId, typeof rpcUrl === "function" ? await rpcUrl(chainId) : rpcUrl);
  const signatures = signatureInspector(nodeOf);
  const { account, entries, anchors, problem } = await checkEntries(
    lines,
    head === undefined ? undefined : parseHash(head),
    signatures.inspect,
  );
  const anchored: AuditVerification["anchored"] = [];
  const answer = (verdict: AuditVerification["verdict"], summary: string): AuditVerification => ({
    verdict,
    summary,
    account,
    entries,
    anchored,
  });
  if (problem) return answer("mismatch", problem);

  const step = Math.ceil(anchors.length / MAX_CHECKED);
  const sample = anchors
    .toSorted((a, b) => a.seq - b.seq)
    .filter((_, at) => (anchors.length - 1 - at) % step === 0);
  for (const { seq, bundle } of sample) {
    const url = await nodeOf((bundle as { chainId?: number }).chainId ?? 0);
    const { verdict, existedAt, checks } = await verifyBundle({ bundle, rpcUrl: url });
    const why = checks.find(({ name }) => name === "chain")?.message;
    if (verdict === "mismatch")
      return answer("mismatch", `The chain does not have the head at entry ${seq}. ${why}`);
    if (!existedAt)
      return answer(
        "unknown",
        `The entries follow from each other, but the head at entry ${seq} could not be checked. ${why}`,
      );
    anchored.push({ seq, hash: bundle.hash, existedAt });
  }
  if (signatures.doubt) return answer("unknown", signatures.doubt);
  const last = anchored.at(-1);
  if (!last) return answer("pending", "The entries follow from each other, but none is anchored yet.");
  const proved = `Entries 1 to ${last.seq} have not changed since ${formatTime(last.existedAt)}.`;
  if (last.seq === entries) return answer("verified", proved);
  return answer("pending", `${proved} Those up to ${entries} follow from them, and are not anchored yet.`);
}

interface SignatureInspector {
  inspect: (entry: AuditEntry) => Promise<string | undefined>;
  /** About the first signature that is neither confirmed nor refuted. */
  doubt?: string;
}

/** Anyone can stamp a log of their own making, so the chain alone does not show who allowed what. */
function signatureInspector(nodeOf: (chainId: number) => Promise<string | undefined>): SignatureInspector {
  const follow = followAuthority();
  const inspector: SignatureInspector = {
    async inspect(entry) {
      const { problem, claim } = follow(entry);
      if (!claim) return problem;
      const { signer, data, signature } = claim;
      // After one doubt the verdict cannot be `verified`, so a dead node is not waited for again.
      const findNode = async (): Promise<string | undefined> =>
        inspector.doubt ? undefined : nodeOf(Number(data.domain?.chainId));
      const found = await checkSignature(signer, data, signature, findNode);
      if (found === "forged") return `is not signed by ${signer}`;
      if (found !== "signed")
        inspector.doubt ??= `Entry ${entry.seq} could not be confirmed as signed by ${signer}. ${signatureDoubts[found]}`;
      return undefined;
    },
  };
  return inspector;
}
