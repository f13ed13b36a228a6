import { type Log, parseEventLogs } from "viem";
import { SealstoneError } from "@/lib/core/errors";
import type { PublicConfig } from "@/lib/core/site/public-config";
import { ZERO_ADDRESS } from "@/lib/core/values/address";
import { type Hex, ZERO_HASH } from "@/lib/core/values/hash";
import { assertTextFits, byteLength, PROOFS_PER_TRANSACTION } from "@/lib/core/values/limits";
import { registryAbi, routerAbi } from "./generated/abis";

export const ARWEAVE_STORAGE = 0;

export interface MintItem {
  hash: Hex;
  title: string;
  publish: boolean;
  description?: string;
  uri?: string;
  uriHash?: Hex;
  /** The token that this one supersedes. */
  previousId?: string;
}

/** With no `revision`, plans are made for the dearer one. */
export type MintTerms = Pick<PublicConfig, "contracts" | "delegate" | "mintPrice" | "verificationPrice"> &
  Partial<Pick<PublicConfig, "revision">>;

/** One transaction: pass `request` to `simulateContract`. */
export interface MintCall<Item extends MintItem = MintItem> {
  items: Item[];
  /** A generous estimate, for showing the cost. The wallet makes its own. */
  gas: number;
  request: {
    address: Hex;
    abi: typeof routerAbi | typeof registryAbi;
    functionName: "createProofs" | "mint" | "addProof" | "addProofs";
    args: readonly unknown[];
    value: bigint;
  };
}

// EIP-7825 caps a transaction at 16,777,216 gas. The rest is room for the wallet's own margin.
const GAS_BUDGET = 16_000_000;
/** The transaction itself, its cold reads, and a holder's first slot. */
const GAS_PER_CALL = 65_000;
/** A bare token at its dearest: for a holder who is not the issuer, and of a hash that is already certified. */
const GAS_PER_TOKEN = 106_000;
/** Revision 1 writes one slot more for a hash's third and later tokens. */
const GAS_PER_TOKEN_OF_REVISION_1 = 132_000;
/** What `mint` costs more than `createProofs` for each token, besides the slots of its texts. */
const GAS_TO_DESCRIBE = 7_000;
/** Two slots that mark a token as added, a first slot for its recipient, and the hop to the router. */
const GAS_TO_ADD = 80_000;

/** What a title of up to 31 bytes costs, to the nearest thousand. A longer one costs more. */
export const GAS_OF_A_TITLE = 23_000;

/** Splits a set of files into as few transactions as fit the gas cap, in order. */
export function planMint<Item extends MintItem>(items: Item[], to: Hex, terms: MintTerms): MintCall<Item>[] {
  for (const item of items) assertMintable(item, terms);
  // One described item gives its whole call the longer form.
  const form = items.some(isDescribed) ? GAS_TO_DESCRIBE : 0;
  return splitByGas(items, (item) => gasCeiling(item, terms) + form).map((call) => ({
    ...call,
    request: mintRequest(call.items, to, terms),
  }));
}

export interface AddedItem {
  hash: Hex;
  description: string;
  to: Hex;
}

/** Like `planMint`, for an approved issuer's tokens. They cost no fee, and have no title, URI or publication. */
export function planAdd(added: AddedItem[], terms: MintTerms): MintCall[] {
  for (const { description } of added) assertTextFits("description", description);
  const items = added.map((item) => ({ ...item, title: "", publish: false }));
  return splitByGas(items, (item) => gasCeiling(item, terms) + GAS_TO_ADD).map((call) => {
    const columns = (["hash", "description", "to"] as const).map((key) =>
      call.items.map((item) => item[key]),
    );
    const form =
      call.items.length === 1
        ? ({ functionName: "addProof", args: columns.flat() } as const)
        : ({ functionName: "addProofs", args: columns } as const);
    return { ...call, request: { address: terms.contracts.registry, abi: registryAbi, value: 0n, ...form } };
  });
}

function splitByGas<Item>(items: Item[], gasOf: (item: Item) => number): { items: Item[]; gas: number }[] {
  const calls: { items: Item[]; gas: number }[] = [];
  for (const item of items) {
    const gas = gasOf(item);
    const call = calls.at(-1);
    if (call && call.gas + gas <= GAS_BUDGET + GAS_PER_CALL && call.items.length < PROOFS_PER_TRANSACTION) {
      call.items.push(item);
      call.gas += gas;
    } else {
      calls.push({ items: [item], gas: GAS_PER_CALL + gas });
    }
  }
  return calls;
}

/** The fees for a set of files, without gas. */
export function mintFee(items: Pick<MintItem, "publish">[], terms: MintTerms): bigint {
  const published = items.filter((item) => item.publish).length;
  return BigInt(items.length) * BigInt(terms.mintPrice) + BigInt(published) * BigInt(terms.verificationPrice);
}

/** The tokens that a transaction really minted, in order. A cancelled one has a good status and none. */
export function mintedTokens(logs: Log[], registry: Hex): { id: string; hash: Hex }[] {
  const ours = logs.filter((log) => log.address.toLowerCase() === registry.toLowerCase());
  return parseEventLogs({ abi: registryAbi, eventName: "ProofCreated", logs: ours }).map(({ args }) => ({
    id: args.id.toString(),
    hash: args.hash,
  }));
}

function assertMintable(item: MintItem, terms: MintTerms): void {
  assertTextFits("title", item.title);
  assertTextFits("description", item.description ?? "");
  assertTextFits("uri", item.uri ?? "");
  if (item.publish && !terms.delegate) {
    throw new SealstoneError("InvalidInput", "This site does not publish files. Certify without publishing.");
  }
}

function gasCeiling(item: MintItem, { revision }: MintTerms): number {
  const { title, description = "", uri = "", uriHash, publish, previousId } = item;
  const slots = textSlots(title) + textSlots(description) + textSlots(uri) + (uriHash ? 1 : 0);
  const base = revision === 2 ? GAS_PER_TOKEN : GAS_PER_TOKEN_OF_REVISION_1;
  return base + slots * 23_500 + (publish ? 28_000 : 0) + (previousId ? 55_000 : 0);
}

function isDescribed({ description, uri, uriHash, previousId }: MintItem): boolean {
  return Boolean(description || uri || uriHash || previousId);
}

function textSlots(text: string): number {
  const bytes = byteLength(text);
  return bytes < 32 ? Math.sign(bytes) : 1 + Math.ceil(bytes / 32);
}

function mintRequest(items: MintItem[], to: Hex, terms: MintTerms): MintCall["request"] {
  const call = { address: terms.contracts.router, abi: routerAbi, value: mintFee(items, terms) };
  const delegate = (items.some((item) => item.publish) && terms.delegate) || ZERO_ADDRESS;
  const proofs = items.map((item) => ({
    hash: item.hash,
    title: item.title,
    description: item.description ?? "",
    uriHash: item.uriHash ?? ZERO_HASH,
    uri: item.uri ?? "",
    prev: BigInt(item.previousId ?? 0),
    withFileUrl: item.publish,
    storageType: ARWEAVE_STORAGE,
  }));
  if (items.some(isDescribed)) {
    return { ...call, functionName: "mint", args: [proofs, to, delegate] };
  }
  const columns = (["hash", "title", "withFileUrl", "storageType"] as const).map((key) =>
    proofs.map((p) => p[key]),
  );
  return { ...call, functionName: "createProofs", args: [...columns, to, delegate] };
}
