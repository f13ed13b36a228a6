import type { Block, Log } from "viem";
import { dateFromSeconds } from "@/lib/core/text/format";
import { chain } from "../platform/chain/client";
import { decodeEvents, indexedContracts, type IndexedEvent } from "./events";
import { readLogRange } from "./log-range";

export interface Header {
  number: number;
  hash: string;
  parentHash: string;
  time: Date;
}

/** A run of blocks of one fork. */
export interface Stretch {
  /** The hash of the block before it. */
  parentHash: string;
  /** The headers worth keeping. The last one ends the stretch. */
  headers: [...Header[], Header];
  events: IndexedEvent[];
}

/** Blocks this near the head are read one by one. */
const TIP_BLOCKS = 32;
const MAX_SPAN = 10_000;
const COMFORTABLE_LOGS = 10_000;

let span = 500;

export async function readHeader(at: number | "latest"): Promise<Header> {
  const block: Block<bigint, false, "latest"> = await chain().getBlock(
    typeof at === "number" ? { blockNumber: BigInt(at) } : { blockTag: at },
  );
  const { number, hash, parentHash, timestamp } = block;
  return { number: Number(number), hash, parentHash, time: dateFromSeconds(timestamp) };
}

/** Reads onward from a block, as far as one database transaction should go. */
export function readStretch(from: number, head: Header): Promise<Stretch> {
  return head.number - from < TIP_BLOCKS ? readTip(from, head) : readRange(from, head.number - TIP_BLOCKS);
}

// Asked for a range that it does not have yet, a lagging node answers "no logs". Asked by hash, it fails.
async function readTip(from: number, head: Header): Promise<Stretch> {
  const earlier = await Promise.all(
    Array.from({ length: head.number - from }, (_, i) => readHeader(from + i)),
  );
  const headers: Stretch["headers"] = [...earlier, head];
  if (earlier.some((header, i) => header.hash !== headers[i + 1]?.parentHash)) throw forkChanged();
  const logs = await Promise.all(
    headers.map(({ hash }) =>
      chain().getLogs({ address: indexedContracts(), blockHash: hash as `0x${string}` }),
    ),
  );
  const times = new Map(headers.map(({ number, time }) => [BigInt(number), time]));
  return { parentHash: (earlier[0] ?? head).parentHash, headers, events: decodeEvents(logs.flat(), times) };
}

async function readRange(from: number, limit: number): Promise<Stretch> {
  const last = await readHeader(Math.min(from + span - 1, limit));
  let logs: Log<bigint, number, false>[];
  try {
    logs = await readLogRange(from, last.number);
  } catch (error) {
    // Every provider words its limit differently, so any refusal shrinks the range.
    if (last.number === from) throw error;
    span = Math.ceil((last.number - from + 1) / 4);
    return readRange(from, limit);
  }
  span = logs.length > COMFORTABLE_LOGS ? Math.ceil(span / 2) : Math.min(Math.ceil(span * 1.5), MAX_SPAN);

  const [first, times] = await Promise.all([readHeader(from), blockTimes(logs)]);
  if ((await readHeader(last.number)).hash !== last.hash) throw forkChanged();
  return { parentHash: first.parentHash, headers: [last], events: decodeEvents(logs, times) };
}

/** Newer nodes put the time in each log. For the others it takes a request per block. */
async function blockTimes(logs: Log<bigint, number, false>[]): Promise<Map<bigint, Date>> {
  const times = new Map<bigint, Date>();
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
