import { encodeEventTopics } from "viem";
import type { Bundle } from "@/lib/core/bundles/bundle";
import type { Hex } from "@/lib/core/values/hash";
import { anchorAbi, registryAbi } from "../generated/abis";

/** The hash of the block in which a bundle's own header and receipt put its event, or how they contradict it. */
export async function checkInclusion(bundle: Bundle): Promise<{ blockHash?: Hex; contradiction?: string }> {
  if (!bundle.inclusion) return {};
  const included = await (await import("../inclusion/read")).readInclusion(bundle.inclusion);
  if (!included)
    return { contradiction: "The bundle's receipt is not in the block whose header it carries." };
  if (
    included.blockNumber !== BigInt(bundle.blockNumber) ||
    Number(included.timestamp) * 1000 !== Date.parse(bundle.existedAt)
  )
    return { contradiction: "The bundle's header has another block number or time than the bundle says." };
  const wanted = topicsOf(bundle).join();
  const hasEvent = included.logs.some(
    ({ address, topics }) => address === bundle.contract.toLowerCase() && topics.join().startsWith(wanted),
  );
  return hasEvent
    ? { blockHash: included.blockHash }
    : { contradiction: "The bundle's receipt holds no event of this proof." };
}

function topicsOf(bundle: Bundle): unknown[] {
  const topics =
    bundle.kind === "token"
      ? encodeEventTopics({
          abi: registryAbi,
          eventName: "ProofCreated",
          args: { id: BigInt(bundle.tokenId), hash: bundle.hash },
        })
      : encodeEventTopics({ abi: anchorAbi, eventName: "BatchAnchored", args: { root: bundle.batch.root } });
  return topics.filter((topic) => topic !== null);
}
