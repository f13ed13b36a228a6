import type { Block } from "viem";
import { refusalOf } from "@/lib/chain/rpc-refusal";
import { dateFromSeconds } from "@/lib/core/text/format";
import { chain } from "../platform/chain/client";
import { singleton } from "../platform/singleton";
import { decodeEvents, indexedContracts, type IndexedEvent, isIndexed } from "./events";
import { type Logs, readLogRange } from "./log-range";
import { Span } from "./span";

export interface Header {
  number: number;
  hash: string;
  parentHash: string;
  time: Date;
}

/** What the projection holds: every block up to `block`, and no event after `lastEventBlock`. */
export interface Position {
  block: number;
  lastEventBlock: number;
}

/** A run of blocks of one fork. */
export interface Stretch {
  /** The hash that this fork has at the position. */
  parentHash: string;
  last: Header;
  /** The hashes worth keeping, by block number. Those of blocks with events tell what a reorg has spared. */
  hashes: Map<number, string>;
  events: IndexedEvent[];
}

/** This near the head, nodes may differ. So these blocks are always read again, and their events tied to the head. */
const TIP_BLOCKS = 32;
/** More are read again, as far as that takes no further call. */
const MAX_REREAD_BLOCKS = 1_000;
const COMFORTABLE_LOGS = 10_000;
const RANGES_PER_STRETCH = 20;

const span = singleton("log-span", () => new Span());

export async function readHeader(at: number | "latest"): Promise<Header> {
  const block: Block<bigint, false, "latest"> = await chain().getBlock(
    typeof at === "number" ? { blockNumber: BigInt(at) } : { blockTag: at },
  );
  const { number, hash, parentHash, timestamp } = block;
  return { number: Number(number), hash, parentHash, time: dateFromSeconds(timestamp) };
}

/**
 * Reads onward, as far as one database transaction should go. Empty blocks cost no call of their own.
 *
 * A node that lags answers "no logs" for blocks that it lacks. A log shows that its node had every block up
 * to it, so only what follows the last event can have been missed, and each stretch goes back over that.
 */
export async function readStretch(position: Position, head: Header): Promise<Stretch> {
  const parentHash = await hashAt(position, head);
  const { from, lastFrom, to, lastHash, logs: ranged } = await readRanges(position, head);
  const last = to === head.number ? head : await readHeader(to);
  if (last.hash !== lastHash) throw forkChanged();

  const tipFrom = Math.max(from, head.number - TIP_BLOCKS + 1);
  const inTip = ({ blockNumber }: Logs[number]): boolean => blockNumber >= tipFrom;
  const newest = ranged.findLast(inTip);
  // Where the tip took several ranges, a log of one says nothing of the nodes that answered the others.
  const isSplit = newest !== undefined && lastFrom > tipFrom;
  const linked = newest ? await readLinked(isSplit ? tipFrom : Number(newest.blockNumber), head) : [];
  if (newest && !linked.some(({ hash }) => hash === newest.blockHash)) throw forkChanged();
  const logs = isSplit ? [...ranged.filter((log) => !inTip(log)), ...(await logsByHash(linked))] : ranged;

  const hashes = new Map<number, string>([
    ...logs.map(({ blockNumber, blockHash }) => [Number(blockNumber), blockHash] as const),
    ...[...linked, last].map(({ number, hash }) => [number, hash] as const),
  ]);
  if (last.number > position.block + 1) hashes.set(last.number - 1, last.parentHash);
  return { parentHash, last, hashes, events: decodeEvents(logs, await blockTimes(logs, linked)) };
}

async function hashAt({ block, lastEventBlock }: Position, head: Header): Promise<string> {
  if (block === head.number) return head.hash;
  // A node that is still on the old fork could hide a reorg, which matters while it may have dropped an event.
  const isAtStake = block - lastEventBlock < TIP_BLOCKS && head.number - block <= TIP_BLOCKS;
  const [next = head] =
    isAtStake || block + 1 === head.number
      ? await readLinked(block + 1, head)
      : [await readHeader(block + 1)];
  return next.parentHash;
}

interface Ranges {
  from: number;
  /** Where the last range began. */
  lastFrom: number;
  to: number;
  lastHash: string;
  logs: Logs;
}

async function readRanges(position: Position, head: Header): Promise<Ranges> {
  const forFree = head.number - Math.min(span().blocks, MAX_REREAD_BLOCKS);
  const sure = Math.max(position.lastEventBlock, Math.min(position.block - TIP_BLOCKS, forFree));
  const from = Math.min(sure, position.block) + 1;
  const read: Ranges = { from, lastFrom: from, to: from - 1, lastHash: head.hash, logs: [] };
  for (let ranges = 0; read.to < head.number;) {
    const { blocks } = span();
    const start = read.to + 1;
    // The last range is a whole one, so that one node answers for all of the tip.
    const to =
      start + blocks > head.number ? head.number : Math.min(start + blocks - 1, head.number - blocks);
    const length = to - start + 1;
    try {
      const { logs, lastHash } = await readLogRange(start, to);
      if (logs.length > COMFORTABLE_LOGS) span().noteRefused(length);
      else span().noteServed(length);
      Object.assign(read, { lastFrom: start, to, lastHash, logs: read.logs.concat(logs.filter(isIndexed)) });
    } catch (error) {
      if (["limit", "lag"].includes(refusalOf(error))) throw error;
      span().noteRefused(length);
      if (length === 1) throw error;
      continue;
    }
    const isEnough = ++ranges >= RANGES_PER_STRETCH || read.logs.length > COMFORTABLE_LOGS / 2;
    if (isEnough && to > position.block && to <= head.number - TIP_BLOCKS) break;
  }
  return read;
}

/** The headers from a block to the head, each the parent of the next. */
async function readLinked(from: number, head: Header): Promise<Header[]> {
  const earlier = await Promise.all(
    Array.from({ length: head.number - from }, (_, i) => readHeader(from + i)),
  );
  const headers = [...earlier, head];
  if (earlier.some((header, i) => header.hash !== headers[i + 1]?.parentHash)) throw forkChanged();
  return headers;
}

/** Asked by hash for a block that it lacks, a node fails. */
async function logsByHash(headers: Header[]): Promise<Logs> {
  const logs = await Promise.all(
    headers.map(({ hash }) =>
      chain().getLogs({ address: indexedContracts(), blockHash: hash as `0x${string}` }),
    ),
  );
  return logs.flat();
}

/** Newer nodes put the time in each log. For the others it takes a request per block. */
async function blockTimes(logs: Logs, known: Header[]): Promise<Map<bigint, Date>> {
  const times = new Map(known.map(({ number, time }) => [BigInt(number), time]));
  for (const { blockNumber, blockTimestamp } of logs) {
    if (times.has(blockNumber)) continue;
    times.set(
      blockNumber,
      blockTimestamp ? dateFromSeconds(blockTimestamp) : (await readHeader(Number(blockNumber))).time,
    );
  }
  return times;
}

function forkChanged(): Error {
  return new Error("The chain changed while it was being read.");
}
