import { checkEntries } from "@/lib/core/audit/audit-log";
import { parseBundle } from "@/lib/core/bundles/bundle";
import type { Verdict } from "@/lib/core/proofs/proof";
import { formatTime } from "@/lib/core/text/format";
import { parseAddress } from "@/lib/core/values/address";
import { type Hex, parseHash } from "@/lib/core/values/hash";
import { rpcUrlFor } from "../presets";
import { entryInspector } from "./inspect-entries";
import { verifyBundle } from "./verify-bundle";

export interface AuditQuestion {
  /** The lines of an exported log, or its whole text. */
  lines: AsyncIterable<string> | Iterable<string>;
  /** A node of the chain, or a function that finds one. Well-known chains need none. */
  rpcUrl?: string | ((chainId: number) => Promise<string | undefined>);
  /** The hash of a head that you kept. Without it, a log that was rewritten and stamped anew only shows a later time. */
  head?: string;
  /** Whose log you expect. Anyone can keep a true log of an account of their own. */
  account?: string;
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
/** A rollup's clock may lag by up to a day. */
const CHAIN_LAG_MS = 86_400_000;

/** Verifies an exported audit log against a chain, and asks nothing else. */
export async function verifyAuditLog(question: AuditQuestion): Promise<AuditVerification> {
  const { lines, rpcUrl, head } = question;
  const expected = question.account === undefined ? undefined : parseAddress(question.account);
  const nodeOf = async (chainId: number): Promise<string | undefined> =>
    rpcUrlFor(chainId, typeof rpcUrl === "function" ? await rpcUrl(chainId) : rpcUrl);
  const inspector = entryInspector(nodeOf);
  const { account, entries, anchors, problem } = await checkEntries(
    typeof lines === "string" ? lines.split(/\r\n?|\n/) : lines,
    head === undefined ? undefined : parseHash(head),
    inspector.inspect,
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
  if (expected && expected !== parseAddress(account))
    return answer("mismatch", `This is the log of ${account}, not of ${expected}.`);
  const heads = anchors.map(({ seq, bundle }) => ({ seq, bundle: parseBundle(bundle) }));
  if (new Set(heads.map(({ bundle }) => bundle.chainId)).size > 1)
    return answer("mismatch", "The log's heads are anchored on different chains.");

  const step = Math.ceil(anchors.length / MAX_CHECKED);
  const sample = heads
    .toSorted((a, b) => a.seq - b.seq)
    .filter((_, at) => (anchors.length - 1 - at) % step === 0);
  for (const { seq, bundle } of sample) {
    const url = await nodeOf(bundle.chainId);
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
  if (inspector.doubt) return answer("unknown", inspector.doubt);
  const postdated = anchored.find(
    ({ seq, existedAt }) => (inspector.latestTimes.get(seq) ?? 0) > Date.parse(existedAt) + CHAIN_LAG_MS,
  );
  if (postdated)
    return answer(
      "unknown",
      `An entry up to ${postdated.seq} is dated after it was anchored, so its time is in doubt.`,
    );
  if (!inspector.ownerSigned)
    return answer(
      "unknown",
      `The entries follow from each other, but ${account} signed none of them. Anyone could have written this log.`,
    );
  const last = anchored.at(-1);
  if (!last) return answer("pending", "The entries follow from each other, but none is anchored yet.");
  const proved = `Entries 1 to ${last.seq} have not changed since ${formatTime(last.existedAt)}.`;
  if (last.seq === entries) return answer("verified", proved);
  return answer("pending", `${proved} Those up to ${entries} follow from them, and are not anchored yet.`);
}
