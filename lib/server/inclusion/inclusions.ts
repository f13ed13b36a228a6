import { buildInclusion } from "@/lib/chain/inclusion/build";
import type { Bundle } from "@/lib/core/bundles/bundle";
import { inclusionSchema } from "@/lib/core/bundles/witnesses";
import { isSealstoneError } from "@/lib/core/errors";
import type { Hex } from "@/lib/core/values/hash";
import { chain } from "../platform/chain/client";
import { db } from "../platform/db/client";
import { describeError, log } from "../platform/log";
import { singleton } from "../platform/singleton";

type Fields = Pick<Bundle, "inclusion" | "noInclusion">;

export interface Place {
  transactionHash: Hex;
  blockNumber: number;
}

const FIRST_RETRY_MS = 5_000;
const LAST_RETRY_MS = 30 * 86_400_000;

/** A batch's many bundles are asked for together, and its block is read once. */
const building = singleton("inclusions being built", () => new Map<Hex, Promise<Fields>>());

/** A bundle's share. It is built at the first need and kept, because nodes drop old receipts. */
export async function inclusionOf(place: Place, isFinal: boolean): Promise<Fields> {
  if (!isFinal) return { noInclusion: "Its block was not final yet. Download the bundle again later." };
  const { transactionHash } = place;
  const kept = await db().inclusion.findUnique({ where: { transactionHash_blockNumber: place } });
  if (kept?.proof) return { inclusion: inclusionSchema.parse(kept.proof) };
  if (kept?.cause && kept.retryAt && kept.retryAt > new Date()) return { noInclusion: kept.cause };
  const built =
    building().get(transactionHash) ??
    build(place, kept?.failures ?? 0).finally(() => building().delete(transactionHash));
  building().set(transactionHash, built);
  return built;
}

async function build(place: Place, failures: number): Promise<Fields> {
  const where = { transactionHash_blockNumber: place };
  try {
    const inclusion = await buildInclusion(chain(), place.blockNumber, place.transactionHash);
    const row = { proof: inclusion, cause: null, retryAt: null };
    await db().inclusion.upsert({ where, create: { ...place, ...row }, update: row });
    return { inclusion };
  } catch (error) {
    log().warn({ ...place, error: describeError(error) }, "no proof of inclusion");
    const cause = isSealstoneError(error)
      ? error.message
      : "The site's node did not answer. Download the bundle again later.";
    const row = {
      cause,
      failures: failures + 1,
      retryAt: new Date(Date.now() + Math.min(FIRST_RETRY_MS * 4 ** failures, LAST_RETRY_MS)),
    };
    await db().inclusion.upsert({ where, create: { ...place, ...row }, update: row });
    return { noInclusion: cause };
  }
}
