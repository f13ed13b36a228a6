import { type Client, keccak256, stringToHex } from "viem";
import type { Hex } from "@/lib/core/values/hash";
import { byteLength, PROOFS_PER_TRANSACTION } from "@/lib/core/values/limits";
import { fitTransaction, networkFee, payloadOf } from "./gas";
import type { MintCall, MintItem, MintPlan } from "./mint";

export interface MintQuote {
  networkFee: bigint;
  transactions: number;
}

/** Signs and holds in a quote until a wallet is connected. Nobody has its key. */
export const NOBODY = "0x5ea1570e5ea1570e5ea1570e5ea1570e5ea1570e";

/** As many of the items from `start` on as one transaction takes. The node sees their texts. */
export async function nextMintCall(
  client: Client,
  account: Hex,
  plan: MintPlan,
  start: number,
): Promise<MintCall> {
  const first = (count: number): MintItem[] => plan.items.slice(start, start + count);
  const most = Math.min(plan.items.length - start, PROOFS_PER_TRANSACTION);
  const fit = (): Promise<{ count: number }> =>
    fitTransaction(client, account, most, (count) => plan.requestFor(first(count)));
  // What keeps the node from estimating stops the simulation too, which says why.
  const { count } = most === 1 ? { count: 1 } : await fit().catch(() => ({ count: most }));
  return { items: first(count), request: plan.requestFor(first(count)) };
}

/** Asks about one transaction of a sample of the items, with filler for their texts, and scales the answer. */
export async function quoteMint(client: Client, account: Hex, plan: MintPlan): Promise<MintQuote> {
  const sample = disguisedSample(plan.items);
  // Spread out again, so that long texts at one end of the list weigh no more than they should.
  const requestFor = (count: number): MintCall["request"] => plan.requestFor(spread(sample, count));
  const { count, gas } = await fitTransaction(client, account, sample.length, requestFor);
  const fee = await networkFee(client, payloadOf(requestFor(count)), gas);
  return {
    networkFee: (fee * BigInt(plan.items.length)) / BigInt(count),
    transactions: Math.ceil(plan.items.length / count),
  };
}

/** All that a quote shows the node. It stays the same while a text grows within its storage slots. */
export function disguisedSample(items: MintItem[]): MintItem[] {
  return spread(items, PROOFS_PER_TRANSACTION).map((item, at) => ({
    hash: item.hash,
    publish: item.publish,
    previousId: item.previousId,
    to: item.to,
    title: filler(item.title, `title ${at}`),
    description: filler(item.description, `description ${at}`),
    uri: filler(item.uri, `uri ${at}`),
    uriHash: item.uriHash && keccak256(item.hash),
  }));
}

function spread<Item>(items: Item[], most: number): Item[] {
  const count = Math.min(items.length, most);
  return Array.from({ length: count }, (_, at) => items[Math.floor((at * items.length) / count)] as Item);
}

/** Fills as many slots as the text. It does not repeat, because rollups charge for data as it compresses. */
function filler(text = "", seed: string): string {
  const bytes = byteLength(text);
  const length = bytes < 32 ? 31 * Math.sign(bytes) : 32 * Math.ceil(bytes / 32);
  let filled = "";
  while (filled.length < length) filled += keccak256(stringToHex(`${seed} ${filled.length}`)).slice(2);
  return filled.slice(0, length);
}
