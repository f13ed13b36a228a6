import { LRUCache } from "lru-cache";
import { formatBytes } from "@/lib/core/text/format";
import type { Hex } from "@/lib/core/values/hash";
import { FinalJobError } from "../../platform/jobs/job";
import { describeError } from "../../platform/log";
import { singleton } from "../../platform/singleton";
import { type Copy, Download } from "./download";
import { settledSize } from "./gateway";

export interface ObserveOptions {
  gateways: string[];
  confirmations: number;
  maxBytes: number;
}

/** A mismatch costs the holder a second fee, so one gateway's fault must not be enough where there are two. */
const GATEWAYS_TO_AGREE_ON_MISMATCH = 2;

/** More has arrived than ever before, so the next attempt should not be put off as after a failure. */
export class UnfinishedDownloadError extends Error {}

interface Source {
  download: Download;
  running?: Promise<Copy>;
  /** Its last whole copy. Two gateways that limit downloads seldom finish in the same attempt. */
  copy?: Copy;
}

/** What each gateway has sent so far. It outlasts a job's attempt, but not the process. */
const sources = singleton(
  "arweave-downloads",
  () => new LRUCache<string, Source>({ max: 10_000, ttl: 86_400_000, updateAgeOnGet: true }),
);

/**
 * The hash of the data under an Arweave id, or undefined while that data is unknown or not settled.
 * Throws where the gateways leave it in doubt: an outage is never a mismatch.
 */
export async function observeHash(
  id: string,
  expected: Hex,
  options: ObserveOptions,
): Promise<Hex | undefined> {
  const gateways = [...new Set(options.gateways)];
  const sizes = await settledSizes(id, gateways, options.confirmations);
  if (sizes.length === 0) return undefined;
  const allowedSizes = sizes.filter((size) => size <= options.maxBytes);
  if (allowedSizes.length === 0) {
    throw new FinalJobError(`${id} is larger than the ${formatBytes(options.maxBytes)} of MAX_ORACLE_BYTES.`);
  }

  const problems: string[] = [];
  const mismatches: Hex[] = [];
  // A later round must not be judged by what a gateway sent in this one.
  const conclude = (hash: Hex): Hex => {
    for (const size of allowedSizes)
      for (const gateway of gateways) sources().delete(keyOf(gateway, id, size));
    return hash;
  };
  let advanced = false;
  for (const size of allowedSizes) {
    for (const gateway of gateways) {
      const source = sourceOf(gateway, id, size);
      const { furthest } = source.download;
      try {
        const { hash, vouched } = await readCopy(source);
        if (hash === expected) return conclude(hash);
        const doubt = vouched ? "no second gateway confirms" : "it does not vouch for";
        problems.push(`${new URL(gateway).host} sent other data, which ${doubt}.`);
      } catch (error) {
        problems.push(describeError(error));
        advanced ||= source.download.furthest > furthest;
      }
      if (source.copy?.vouched) mismatches.push(source.copy.hash);
    }
  }
  const needed = Math.min(GATEWAYS_TO_AGREE_ON_MISMATCH, gateways.length);
  const agreed = mismatches.find((hash) => mismatches.filter((other) => other === hash).length >= needed);
  if (agreed) return conclude(agreed);
  throw new (advanced ? UnfinishedDownloadError : Error)(
    `${id} is settled, but could not be checked. ${problems.join(" ")}`,
  );
}

const keyOf = (gateway: string, id: string, size: number): string => `${gateway} ${id} ${size}`;

function sourceOf(gateway: string, id: string, size: number): Source {
  const key = keyOf(gateway, id, size);
  const source = sources().get(key) ?? { download: new Download(gateway, id, size) };
  sources().set(key, source);
  return source;
}

/** Tokens with the same id share one download. */
async function readCopy(source: Source): Promise<Copy> {
  source.running ??= source.download.finish().finally(() => (source.running = undefined));
  return (source.copy = await source.running);
}

/** Each size that some gateway gives for the settled data. Sound gateways all give the same one. */
async function settledSizes(id: string, gateways: string[], confirmations: number): Promise<number[]> {
  const answers = await Promise.allSettled(
    gateways.map((gateway) => settledSize(gateway, id, confirmations)),
  );
  const failures = answers.flatMap((answer) =>
    answer.status === "rejected" ? describeError(answer.reason) : [],
  );
  if (failures.length === gateways.length) throw new Error(`No gateway answers. ${failures.join(" ")}`);
  return [
    ...new Set(answers.flatMap((answer) => (answer.status === "fulfilled" ? (answer.value ?? []) : []))),
  ];
}
