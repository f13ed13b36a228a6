import { type Log, parseEventLogs } from "viem";
import { SealstoneError } from "@/lib/core/errors";
import type { PublicConfig } from "@/lib/core/site/public-config";
import { ZERO_ADDRESS } from "@/lib/core/values/address";
import { type Hex, ZERO_HASH } from "@/lib/core/values/hash";
import { assertTextFits } from "@/lib/core/values/limits";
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
  /** Only in a plan of `planAdd`, where each token has its own holder. */
  to?: Hex;
}

export type MintTerms = Pick<PublicConfig, "contracts" | "delegate" | "mintPrice" | "verificationPrice">;

/** Tokens to mint. The node says how many go into each transaction: see `nextMintCall`. */
export interface MintPlan {
  items: MintItem[];
  /** Everyone who gets a token. */
  holders: Hex[];
  requestFor: (items: MintItem[]) => MintCall["request"];
}

/** One transaction: pass `request` to `simulateContract`. */
export interface MintCall {
  items: MintItem[];
  request: {
    address: Hex;
    abi: typeof routerAbi | typeof registryAbi;
    functionName: "createProofs" | "mint" | "addProof" | "addProofs";
    args: readonly unknown[];
    value: bigint;
  };
}

export function planMint(items: MintItem[], to: Hex, terms: MintTerms): MintPlan {
  for (const item of items) assertMintable(item, terms);
  return { items, holders: [to], requestFor: (some) => mintRequest(some, to, terms) };
}

export interface AddedItem {
  hash: Hex;
  description: string;
  to: Hex;
}

/** Like `planMint`, for an approved issuer's tokens. They cost no fee, and have no title, URI or publication. */
export function planAdd(added: AddedItem[], terms: MintTerms): MintPlan {
  for (const { description } of added) assertTextFits("description", description);
  return {
    items: added.map((item) => ({ ...item, title: "", publish: false })),
    holders: [...new Set(added.map(({ to }) => to))],
    requestFor(items) {
      const columns = (["hash", "description", "to"] as const).map((key) => items.map((item) => item[key]));
      const form =
        items.length === 1
          ? ({ functionName: "addProof", args: columns.flat() } as const)
          : ({ functionName: "addProofs", args: columns } as const);
      return { address: terms.contracts.registry, abi: registryAbi, value: 0n, ...form };
    },
  };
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

function isDescribed({ description, uri, uriHash, previousId }: MintItem): boolean {
  return Boolean(description || uri || uriHash || previousId);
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
