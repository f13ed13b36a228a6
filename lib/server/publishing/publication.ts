import type { BaseError, ContractFunctionRevertedError } from "viem";
import { dateFromSeconds, formatDay } from "@/lib/core/text/format";
import type { Hex } from "@/lib/core/values/hash";
import { serviceAccounts } from "../platform/chain/accounts";
import { chain, registry, router } from "../platform/chain/client";
import { db } from "../platform/db/client";

const STATES = ["none", "paid", "pending", "verified", "failed", "expired"] as const;

/** A token's publication as the chain has it, which is what uploads and jobs go by. */
export interface Publication {
  tokenId: string;
  hash: Hex;
  deleted: boolean;
  state: (typeof STATES)[number];
  round: number;
  deadline: Date;
  delegate: Hex;
  arweaveId: string;
}

/** Undefined for a token that was never minted. */
export async function readPublication(tokenId: string, atBlock?: bigint): Promise<Publication | undefined> {
  const call = { args: [BigInt(tokenId)], blockNumber: atBlock ?? (await freshBlockNumber()) } as const;
  try {
    const [{ hash, deleted }, { state, round, deadline, delegate, url }] = await Promise.all([
      chain().readContract({ ...registry(), functionName: "getProof", ...call }),
      chain().readContract({ ...router(), functionName: "getVerification", ...call }),
    ]);
    return {
      ...{ tokenId, hash, deleted, round, delegate },
      state: STATES[state] ?? "none",
      deadline: dateFromSeconds(deadline),
      arweaveId: url,
    };
  } catch (error) {
    if (revertName(error) === "ProofNotFound") return undefined;
    throw error;
  }
}

/** A job that believed a lagging node would find nothing to do, and nobody would start it again. */
async function freshBlockNumber(): Promise<bigint> {
  const indexed = (await db().indexerCursor.findFirst())?.blockNumber ?? 0;
  const head = await chain().getBlockNumber();
  if (head < indexed) throw new Error(`The node is at block ${head}, behind the indexed block ${indexed}.`);
  return head;
}

/** Whether the oracles' match is in a finalized block. */
export function isVerifiedForGood(tokenId: string): Promise<boolean> {
  return hasFinalEvent(tokenId, "VerificationSettled", { verified: true });
}

/** Whether this round's id was submitted in a finalized block. */
export function isSubmittedForGood({ tokenId, round, arweaveId }: Publication): Promise<boolean> {
  return hasFinalEvent(tokenId, "FileSubmitted", { round, url: arweaveId });
}

/** Asks the projection, because a node may have dropped the state of its finalized block. */
async function hasFinalEvent(tokenId: string, name: string, args: object): Promise<boolean> {
  // One statement, so that the event and the cursor are of the same fork.
  const rows = await db().$queryRaw<unknown[]>`
    SELECT 1 FROM "ChainEvent"
    WHERE "tokenId" = ${BigInt(tokenId)} AND name = ${name} AND args @> ${JSON.stringify(args)}::text::jsonb
      AND "blockNumber" <= (SELECT "finalizedBlock" FROM "IndexerCursor")`;
  return rows.length > 0;
}

function revertName(error: unknown): string | undefined {
  const isRevert = (cause: unknown): boolean => (cause as Error).name === "ContractFunctionRevertedError";
  const revert = (error as Partial<BaseError>).walk?.(isRevert) as ContractFunctionRevertedError | null;
  return revert?.data?.errorName;
}

/** Why this service may not publish the token's file now, or undefined if it may. */
export function whyNotOurs({ tokenId, deleted, state, deadline, delegate }: Publication): string | undefined {
  if (deleted) return `Proof ${tokenId} was deleted, so its file cannot be published.`;
  switch (state) {
    case "none":
      return `Publishing is not paid for proof ${tokenId}. Its holder can pay for verification on its page.`;
    case "pending":
      return `A file of proof ${tokenId} is already being checked. Wait for the result.`;
    case "verified":
      return `The file of proof ${tokenId} is already published.`;
    case "failed":
      return `The last file of proof ${tokenId} did not match. Pay for verification again to publish another.`;
    case "expired":
      return `The window to publish this file closed on ${formatDay(deadline)}. Pay for verification again to reopen it.`;
    case "paid":
      return delegate === serviceAccounts().delegate?.address
        ? undefined
        : `This site is not the delegate of proof ${tokenId}. Its holder can set the delegate, or submit an Arweave id.`;
  }
}
