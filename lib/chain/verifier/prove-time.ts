import type { Bundle } from "@/lib/core/bundles/bundle";
import { formatTime, isoTime } from "@/lib/core/text/format";
import type { Hex } from "@/lib/core/values/hash";
import { type Evidence, passedExpiry } from "@/lib/core/verdicts/verdict";
import { provenTime, type WitnessFinding } from "@/lib/core/witnesses/finding";
import { batchContradiction } from "./check-batch";
import { checkInclusion } from "./check-inclusion";
import { unproven } from "./gather-evidence";

interface Sources {
  /** None when offline. */
  askNode?: (includedIn: Hex | undefined) => Promise<Evidence>;
  /** The user's word for the hash of the bundle's block. */
  blockHash?: Hex;
  witnesses: WitnessFinding[];
}

/** The node's word if it gives one. Else the time alone, from the user's block hash or from a witness. */
export async function bestEvidence(
  bundle: Bundle,
  { askNode, blockHash, witnesses }: Sources,
): Promise<Evidence> {
  const included = await checkInclusion(bundle);
  const forged = witnesses.find(({ result }) => result === "fail");
  const contradiction =
    (bundle.kind === "token" ? undefined : batchContradiction(bundle)) ??
    included.contradiction ??
    (forged && `${forged.name}: ${forged.message}`) ??
    (blockHash && included.blockHash && included.blockHash !== blockHash
      ? `The bundle's block has another hash than the one given. Check that you gave block ${bundle.blockNumber}'s, of chain ${bundle.chainId}.`
      : undefined);
  if (contradiction) return unproven(bundle, { contradiction });

  const ofNode = await askNode?.(included.blockHash);
  if (ofNode && !("unknown" in ofNode.chain)) return ofNode;

  const [blockTime, witnessed] = [isoTime(new Date(bundle.existedAt)), provenTime(witnesses)];
  const silence = ofNode && "unknown" in ofNode.chain ? ofNode.chain.unknown : "No node was asked.";
  if (blockHash && included.blockHash)
    return timeAlone(
      bundle,
      blockTime,
      `The block whose hash you gave recorded this hash on ${formatTime(blockTime)}.`,
      silence,
    );
  const witness = witnesses.find(({ result, time }) => result === "pass" && time === witnessed);
  if (witness && witnessed) return timeAlone(bundle, witnessed, witness.message, silence);
  return ofNode ?? unproven(bundle, { unknown: `${silence} ${whatWouldProve(bundle)}` });
}

function timeAlone(bundle: Bundle, existedAt: string, attested: string, silence: string): Evidence {
  const unread = { unknown: `Only the chain can tell. ${silence}` };
  const expiredAt = passedExpiry(
    bundle.kind === "record" ? bundle.record.expiresAt : null,
    new Date(existedAt),
  );
  return {
    hash: bundle.hash,
    chain: { existedAt, final: false, attested },
    status: { ...unread, expiredAt },
    issuer: unread,
    publication: unread,
  };
}

function whatWouldProve({ inclusion, witnesses, blockNumber, chainId, noInclusion }: Bundle): string {
  const ways = [
    inclusion && `the hash of block ${blockNumber} of chain ${chainId}`,
    witnesses?.authorities.length && "the root certificate of its authority",
    witnesses?.openTimestamps && "the header of its Bitcoin block",
  ].filter(Boolean);
  if (ways.length > 0) return `To prove the time, give ${ways.join(", or ")}.`;
  const why = noInclusion ? "" : " One that is saved later may have them.";
  return `This bundle carries no header and no witness, so its time needs a node.${why}`;
}
