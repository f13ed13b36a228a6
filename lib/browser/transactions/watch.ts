import {
  type AbiEvent,
  isAddressEqual,
  type Log,
  parseEventLogs,
  type PublicClient,
  TransactionNotFoundError,
  TransactionReceiptNotFoundError,
} from "viem";
import type { Hex } from "@/lib/core/values/hash";

/** The event that shows that a call did its job. `args` tell it from those of other calls. */
export interface ExpectedEvent {
  address: Hex;
  event: AbiEvent;
  args: Record<string, unknown>;
}

/** A transaction that a wallet has accepted, with all that is needed to find its outcome after a reload. */
export interface Watch {
  hash: Hex;
  account: Hex;
  /** A contract wallet, such as a Safe, answers with a hash of its own that never appears on chain. */
  isContract: boolean;
  expected: ExpectedEvent;
  /** The first block that has not been searched for the event. */
  searchFrom: bigint;
  searchSpan: bigint;
  lastSeenAt: number;
  /** Known once the network has shown the transaction. */
  nonce?: number;
}

export type Sighting =
  | { status: "waiting" | "signers" | "dropped" | "cancelled" | "reverted" }
  | { status: "confirmed"; logs: Log[] };

export const FIRST_SEARCH_SPAN = 2_000n;
const DROPPED_AFTER_MS = 60_000;
/** The newest blocks are searched again, in case a reorg replaces them. */
const REORG_MARGIN = 8n;

/** Asks the chain once what became of a transaction, and notes in `watch` what it learns. */
export async function look(client: PublicClient, watch: Watch): Promise<Sighting> {
  const { hash, account, expected } = watch;
  const receipt = await client.getTransactionReceipt({ hash }).catch(nullIfNotFound);
  if (receipt) {
    // A cancellation is mined with a good status too, so only the event counts as success.
    if (holdsEvent(receipt.logs, expected)) return { status: "confirmed", logs: receipt.logs };
    return { status: receipt.status === "reverted" ? "reverted" : "cancelled" };
  }

  const transaction = await client.getTransaction({ hash }).catch(nullIfNotFound);
  const isKnown = transaction !== null;
  if (isKnown) {
    watch.lastSeenAt = Date.now();
    if (isAddressEqual(transaction.from, account)) watch.nonce = transaction.nonce;
  }

  // The nonce and the logs are read at the same block. Otherwise a speed-up could pass for a cancellation.
  const head = await client.getBlockNumber({ cacheTime: 0 });
  const nonceIsSpent =
    watch.nonce !== undefined &&
    (await client.getTransactionCount({ address: account, blockNumber: head })) > watch.nonce;
  if (isKnown && (!nonceIsSpent || transaction.blockNumber !== null)) return { status: "waiting" };

  const logs = await searchLogs(client, watch, head);
  if (logs) return { status: "confirmed", logs };
  if (nonceIsSpent) return { status: "cancelled" };
  if (watch.isContract) return { status: "signers" };
  return { status: Date.now() - watch.lastSeenAt > DROPPED_AFTER_MS ? "dropped" : "waiting" };
}

/** The logs of whichever transaction emitted the event: a speed-up, or a Safe's execution. */
async function searchLogs(client: PublicClient, watch: Watch, head: bigint): Promise<Log[] | undefined> {
  while (watch.searchFrom <= head) {
    const fromBlock = watch.searchFrom;
    const toBlock = fromBlock + watch.searchSpan > head ? head : fromBlock + watch.searchSpan;
    const [found] = await client
      .getLogs({ ...watch.expected, fromBlock, toBlock })
      .catch((error: unknown) => {
        // Providers refuse wide ranges, each in its own words.
        watch.searchSpan = (toBlock - fromBlock) / 2n + 1n;
        throw error;
      });
    if (found) return (await client.getTransactionReceipt({ hash: found.transactionHash })).logs;
    if (toBlock === head) {
      if (head - REORG_MARGIN > fromBlock) watch.searchFrom = head - REORG_MARGIN;
      break;
    }
    watch.searchFrom = toBlock + 1n;
  }
  return undefined;
}

function holdsEvent(logs: Log[], { address, event, args }: ExpectedEvent): boolean {
  const ours = logs.filter((log) => isAddressEqual(log.address, address));
  return parseEventLogs({ abi: [event], logs: ours, args }).length > 0;
}

function nullIfNotFound(error: unknown): null {
  if (error instanceof TransactionNotFoundError || error instanceof TransactionReceiptNotFoundError)
    return null;
  throw error;
}
