import type { PublicClient } from "viem";
import type { Bundle } from "@/lib/core/bundles/bundle";
import { dateFromSeconds, formatTime, isoTime } from "@/lib/core/text/format";
import type { Hex } from "@/lib/core/values/hash";
import { insist } from "@/lib/core/timing/insist";
import { type Evidence, passedExpiry } from "@/lib/core/verdicts/verdict";
import { LOCAL_CHAIN_ID } from "../networks";
import { atBlock } from "./at-block";
import { readState } from "./read-state";
import { isReleasedCode } from "./released-code";
import { isTrusted } from "./trust";

/** A node whose newest block is older than this has stopped, and would hide a revocation. */
const MAX_HEAD_AGE_MS = 3_600_000;

/**
 * Holds each claim of a bundle against the chain. `includedIn` is the block that its own receipt shows the event in.
 * It never throws: what cannot be read is unknown.
 */
export async function gatherEvidence(
  client: PublicClient,
  bundle: Bundle,
  trust: Hex[],
  includedIn?: Hex,
): Promise<Evidence> {
  try {
    return await gather(client, bundle, trust, includedIn);
  } catch (error) {
    // viem's full message holds the URL, which may hold a key.
    const cause = (error as { shortMessage?: string }).shortMessage?.split("\n")[0] ?? "";
    return unproven(bundle, { unknown: `The RPC endpoint gave no usable answer. ${cause}`.trim() });
  }
}

async function gather(node: PublicClient, bundle: Bundle, trust: Hex[], includedIn?: Hex): Promise<Evidence> {
  const unknown = (why: string): Evidence => unproven(bundle, { unknown: why });
  const contradicted = (how: string): Evidence => unproven(bundle, { contradiction: how });

  const chainId = await node.getChainId();
  if (chainId !== bundle.chainId)
    return unknown(
      `The bundle is for chain ${bundle.chainId}, and the RPC endpoint serves chain ${chainId}.`,
    );
  const head = await insist(
    () => node.getBlock(),
    ({ number }) => number >= bundle.blockNumber,
  );
  if (head.number < bundle.blockNumber)
    return unknown(`The node is at block ${head.number}, before the bundle's block ${bundle.blockNumber}.`);

  const client = atBlock(node, head.number);
  const code = await client.getCode({ address: bundle.contract });
  if (!code) return contradicted(`There is no contract at ${bundle.contract}.`);
  const [own, other] =
    bundle.kind === "token" ? (["registry", "anchor"] as const) : (["anchor", "registry"] as const);
  if (!isReleasedCode(own, code)) {
    if (isReleasedCode(other, code))
      return contradicted(
        `The contract at ${bundle.contract} is Sealstone's ${other}, which holds no ${bundle.kind}s.`,
      );
    // It may be a later revision. Nothing that it answers is read, because it may as well be a forger's.
    return unknown(
      `This verifier does not know the code of the contract at ${bundle.contract}. Update Sealstone, and check again. If the newest version does not know it either, do not rely on this proof.`,
    );
  }
  const state = await readState(client, bundle);
  if (typeof state === "string") return contradicted(state);

  // Another constructor can put our code over made-up storage. It cannot put an event in an old block.
  const block = await client.getBlock({ blockNumber: BigInt(bundle.blockNumber) });
  if (block.timestamp !== state.timestamp)
    return contradicted(`The proof was not recorded in block ${bundle.blockNumber}.`);
  if (includedIn && includedIn !== block.hash)
    return contradicted(`The bundle's header is not that of block ${bundle.blockNumber}.`);
  // With its receipt proved, no log is needed. A node that has dropped the block's body names no transaction.
  const transactions =
    bundle.inclusion && includedIn
      ? [block.transactions?.[bundle.inclusion.transactionIndex] ?? bundle.transactionHash]
      : await insist(state.transactions, ({ length }) => length > 0);
  if (transactions.length === 0)
    return unknown(
      `The node shows no event of this proof in block ${bundle.blockNumber}. Try a node that keeps old logs, or a newer bundle of this proof.`,
    );
  if (!transactions.includes(bundle.transactionHash))
    return contradicted("The proof was recorded by another transaction than the bundle says.");
  const time = dateFromSeconds(block.timestamp);
  if (time.getTime() !== Date.parse(bundle.existedAt))
    return contradicted(`The chain's time is ${isoTime(time)}, and the bundle says another.`);

  const finalized = await client.getBlock({ blockTag: "finalized" }).then(
    ({ number }) => number,
    () => -1n,
  );
  const headTime = dateFromSeconds(head.timestamp);
  const stalled = chainId !== LOCAL_CHAIN_ID && Date.now() - headTime.getTime() > MAX_HEAD_AGE_MS;
  const untrusted = {
    unknown: `The deployment at ${bundle.contract} is not one that you trust. Anyone can deploy this code, so it proves the time and nothing else.`,
  };
  return {
    hash: bundle.hash,
    chain: { existedAt: isoTime(time), final: finalized >= bundle.blockNumber },
    status: {
      ...state.status,
      expiredAt: passedExpiry(bundle.kind === "record" ? bundle.record.expiresAt : null, headTime),
      ...(stalled && {
        unknown: `The node has no block after ${formatTime(headTime)}, so it could miss a revocation.`,
      }),
    },
    ...((await isTrusted(client, bundle, trust))
      ? await state.claims()
      : { issuer: untrusted, publication: untrusted }),
  };
}

export function unproven({ hash }: Bundle, chain: Evidence["chain"]): Evidence {
  const unread = { unknown: "This cannot be read until the chain check passes." };
  return { hash, chain, status: unread, issuer: unread, publication: unread };
}
