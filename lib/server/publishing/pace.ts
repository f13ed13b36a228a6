import type { Again } from "../platform/jobs/job";
import { config } from "../platform/settings/config";

/** Arweave mines a block in about two minutes. The stand-in settles in a second. */
export function arweaveBlockSeconds(): number {
  return config().ARWEAVE_LOCAL ? 1 : 120;
}

export function againWhenArweaveMayHaveMoved(): Again {
  return { againInSeconds: arweaveBlockSeconds() };
}

/** A few of the indexer's polls later. */
export function againWhenChainMayHaveMoved(): Again {
  return { againInSeconds: Math.ceil(config().POLL_INTERVAL_MS / 250) };
}
