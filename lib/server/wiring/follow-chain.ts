import { setTimeout as sleep } from "node:timers/promises";
import { tellFollowers } from "../indexer/followers";
import { isLookDue } from "../indexer/pace";
import { syncIndex } from "../indexer/sync";
import { payAttention } from "../platform/chain/attention";
import { config } from "../platform/settings/config";
import { singleton } from "../platform/singleton";
import { capabilities } from "./capabilities";

/** Lets the capabilities act on all that is indexed, which a request may have read ahead of the background. */
export function actOnIndexed(): Promise<void> {
  return tellFollowers(capabilities.flatMap(({ follows }) => follows ?? []));
}

/** What was read before a failure is acted on too. */
export function followChain(): Promise<void> {
  return syncIndex().finally(actOnIndexed);
}

const waiting = singleton("waiting-for-chain", () => ({ count: 0, isFollowing: false }));

/** The background's turn. False if the chain was left alone. */
export async function followChainIfDue(): Promise<boolean> {
  const isDue = await isLookDue();
  await (isDue ? followChain() : actOnIndexed());
  return isDue;
}

/** Keeps up with the chain for someone who waits without asking, until the returned function is called. */
export function followClosely(): () => void {
  waiting().count++;
  if (!waiting().isFollowing) void followWhileAwaited();
  return () => void waiting().count--;
}

async function followWhileAwaited(): Promise<void> {
  waiting().isFollowing = true;
  while (waiting().count > 0) {
    payAttention();
    // Without a background this instance must look by itself. Requests and the health route report a failure.
    if (!config().BACKGROUND_JOBS) await followChain().catch(() => {});
    await sleep(config().POLL_INTERVAL_MS / (config().BACKGROUND_JOBS ? 2 : 1), undefined, { ref: false });
  }
  waiting().isFollowing = false;
}
