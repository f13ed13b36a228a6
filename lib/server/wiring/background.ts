import { setTimeout as sleep } from "node:timers/promises";
import { runningJobs, startDueJobs } from "../platform/jobs/worker";
import { describeError, log } from "../platform/log";
import { config } from "../platform/settings/config";
import { followChain, followChainIfDue } from "./follow-chain";
import { jobs } from "./jobs";

/** Follows the chain and runs jobs until the returned function is called. */
export function startBackgroundWork(): () => Promise<void> {
  const stopped = new AbortController();
  const pause = (): Promise<void> => sleep(config().POLL_INTERVAL_MS);

  async function repeat(
    name: string,
    step: () => Promise<unknown>,
    wait: () => Promise<unknown>,
  ): Promise<void> {
    let lastFailure: string | undefined;
    while (!stopped.signal.aborted) {
      try {
        // A step that had nothing to try shows no recovery.
        if ((await step()) !== false && lastFailure) {
          log().info(`${name} recovered`);
          lastFailure = undefined;
        }
      } catch (error) {
        // An outage is logged once, not at every poll.
        if (describeError(error) !== lastFailure)
          log().warn({ error: describeError(error) }, `${name} failed`);
        lastFailure = describeError(error);
      }
      await wait();
    }
  }

  const loops = [
    repeat("indexer", followChainIfDue, pause),
    repeat(
      "worker",
      () => startDueJobs(jobs),
      () => Promise.race([pause(), ...runningJobs()]),
    ),
  ];
  return async () => {
    stopped.abort();
    await Promise.all(loops);
    await Promise.all(runningJobs());
  };
}

/** Works off what is due, for a host that has only a cron. Returns how many jobs ran. */
export async function workOffDueJobs(budgetMs = 50_000): Promise<number> {
  const deadline = Date.now() + budgetMs;
  let total = 0;
  for (;;) {
    await followChain();
    const started = Date.now() < deadline ? await startDueJobs(jobs) : 0;
    if (started === 0) return total;
    total += started;
    await Promise.all(runningJobs());
  }
}
