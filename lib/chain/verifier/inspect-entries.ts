import { followAuthority } from "@/lib/core/audit/audit-authority";
import type { Anchor, AuditEntry } from "@/lib/core/audit/audit-log";
import { checkSignature, signatureDoubts } from "../typed-signature";

export interface EntryInspector {
  inspect: (entry: AuditEntry, anchors: ReadonlyMap<number, Anchor>) => Promise<string | undefined>;
  /** About the first entry that is neither confirmed nor refuted. */
  doubt?: string;
  /** Whether the account's own wallet signed anything in the log. */
  ownerSigned: boolean;
  /** For each anchored head, the latest time that an entry up to it gives. */
  latestTimes: Map<number, number>;
}

/** Anyone can stamp a log of their own making, so the chain alone does not show who allowed what. */
export function entryInspector(nodeOf: (chainId: number) => Promise<string | undefined>): EntryInspector {
  const follow = followAuthority();
  let logChain: unknown;
  let [latest, nodeFailed] = [-Infinity, false];
  const inspector: EntryInspector = {
    ownerSigned: false,
    latestTimes: new Map(),
    async inspect(entry, anchors) {
      const { problem, doubt, claim } = follow(entry);
      if (doubt) inspector.doubt ??= `Entry ${entry.seq} ${doubt}.`;
      latest = Math.max(latest, Date.parse(entry.time));
      if (anchors.has(entry.seq)) inspector.latestTimes.set(entry.seq, latest);
      if (!claim) return problem;

      const { signer, data, signature } = claim;
      const chainId = Number(data.domain?.chainId);
      // What a wallet signed on a test network gives no authority on another.
      logChain ??= anchors.values().next().value?.bundle.chainId ?? chainId;
      if (chainId !== logChain) return `is signed for chain ${chainId}, and the log is of chain ${logChain}`;
      // After one failure the verdict cannot be `verified`, so a dead node is not waited for again.
      const found = await checkSignature(signer, data, signature, () =>
        nodeFailed ? undefined : nodeOf(chainId),
      );
      if (found === "forged") return `is not signed by ${signer}`;
      nodeFailed ||= found === "no-answer";
      if (found === "signed") inspector.ownerSigned ||= signer.toLowerCase() === entry.account.toLowerCase();
      else
        inspector.doubt ??= `Entry ${entry.seq} could not be confirmed as signed by ${signer}. ${signatureDoubts[found]}`;
      return undefined;
    },
  };
  return inspector;
}
