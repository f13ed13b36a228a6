import { type Log, parseEventLogs, toEventSelector } from "viem";
import { anchorAbi, registryAbi, routerAbi } from "@/lib/chain/generated/abis";
import type { Hex } from "@/lib/core/values/hash";
import type { ChainEvent } from "../platform/db/generated/client";
import { config } from "../platform/settings/config";

const abi = [...registryAbi, ...routerAbi, ...anchorAbi];

type Decoded = ReturnType<typeof parseEventLogs<typeof abi, true>>[number];

/** JSON has no big integers, so they are stored as decimal strings. */
type Stored<Args> = { -readonly [Key in keyof Args]: Args[Key] extends bigint ? string : Args[Key] };

interface Extra {
  /** `MintPaid` comes once per call. Its share is kept with each token, so that a token folds alone. */
  ProofCreated: { fee?: { wei: string; payer: Hex } };
}

type EventOf<D> = D extends Decoded
  ? Omit<ChainEvent, "name" | "args"> & {
      name: D["eventName"];
      args: Stored<D["args"]> & (D["eventName"] extends keyof Extra ? Extra[D["eventName"]] : unknown);
    }
  : never;

export type IndexedEvent = EventOf<Decoded>;
export type EventNamed<Name extends IndexedEvent["name"]> = Extract<IndexedEvent, { name: Name }>;

export const eventOrder = [{ blockNumber: "asc" }, { logIndex: "asc" }] as const;

const ignored = new Set(["Approval", "ApprovalForAll", "MetadataUpdate", "BatchMetadataUpdate"]);
const ignoredTopics = new Set(
  abi.flatMap((item) => (item.type === "event" && ignored.has(item.name) ? toEventSelector(item) : [])),
);

export function isIndexed(log: Log): boolean {
  return !ignoredTopics.has(log.topics[0] ?? "0x");
}

export function indexedContracts(): Hex[] {
  return [config().REGISTRY_ADDRESS, config().ROUTER_ADDRESS, config().ANCHOR_ADDRESS];
}

/** Rows come back from Postgres with the types that `decodeEvents` gave them. */
export function asEvents(rows: ChainEvent[]): IndexedEvent[] {
  return rows as IndexedEvent[];
}

export function decodeEvents(logs: Log[], blockTimes: Map<bigint, Date>): IndexedEvent[] {
  const events = parseEventLogs({ abi, logs })
    .filter((log) => !ignored.has(log.eventName))
    .map((log) => {
      const { id, tokenId = id, nextId } = (log.args ?? {}) as Record<string, bigint | undefined>;
      return {
        blockNumber: Number(log.blockNumber),
        logIndex: log.logIndex,
        transactionHash: log.transactionHash,
        time: blockTimes.get(log.blockNumber),
        name: log.eventName,
        tokenId: tokenId === undefined ? null : BigInt(tokenId),
        nextTokenId: nextId === undefined ? null : BigInt(nextId),
        args: Object.fromEntries(
          Object.entries(log.args ?? {}).map(([key, value]) => [key, storable(value)]),
        ),
      } as IndexedEvent;
    });
  attachMintFees(events);
  return events;
}

function storable(value: unknown): unknown {
  if (typeof value === "bigint") return value.toString();
  // Anyone can put a NUL in a title. Postgres refuses it, which would stop the indexer for good.
  return typeof value === "string" ? value.replaceAll("\0", "\uFFFD") : value;
}

function attachMintFees(events: IndexedEvent[]): void {
  const created = new Map(events.filter((e) => e.name === "ProofCreated").map((e) => [e.tokenId, e]));
  for (const { args } of events.filter((event) => event.name === "MintPaid")) {
    for (let offset = 0n; offset < BigInt(args.count); offset++) {
      const event = created.get(BigInt(args.firstId) + offset);
      if (event) event.args.fee = { wei: `${args.priceEach}`, payer: args.payer };
    }
  }
}
