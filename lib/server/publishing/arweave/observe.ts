import { formatBytes } from "@/lib/core/text/format";
import type { Hex } from "@/lib/core/values/hash";
import { FinalJobError } from "../../platform/jobs/job";
import { describeError } from "../../platform/log";
import { hashData, settledSize } from "./gateway";

export interface ObserveOptions {
  gateways: string[];
  confirmations: number;
  maxBytes: number;
}

/** A mismatch costs the holder a second fee, so one gateway's fault must not be enough where there are two. */
const GATEWAYS_TO_AGREE_ON_MISMATCH = 2;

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
  for (const size of allowedSizes) {
    for (const gateway of gateways) {
      try {
        const hash = await hashData(gateway, id, size);
        if (hash === expected) return hash;
        mismatches.push(hash);
        problems.push(`${new URL(gateway).host} sent other data, which no second gateway confirms.`);
      } catch (error) {
        problems.push(describeError(error));
      }
    }
  }
  const needed = Math.min(GATEWAYS_TO_AGREE_ON_MISMATCH, gateways.length);
  const agreed = mismatches.find((hash) => mismatches.filter((other) => other === hash).length >= needed);
  if (agreed) return agreed;
  throw new Error(`${id} is settled, but could not be checked. ${problems.join(" ")}`);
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
