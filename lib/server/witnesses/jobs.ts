import type { Job } from "../platform/jobs/job";
import { enqueue } from "../platform/jobs/queue";
import { config } from "../platform/settings/config";
import { singleton } from "../platform/singleton";
import { askAboutRounds } from "./ask";
import { configuredWitnesses, hasWitnesses } from "./configured";
import { closeRound } from "./rounds";
import { upgradeAnswers } from "./upgrade";

const BACKLOG_PAUSE_SECONDS = 5;
const ROUNDS_A_RUN = 20;

const beingAsked = singleton("witnesses-being-asked", () => new Set<string>());

/** A job for each witness, so that a slow one holds up no other. */
export const askJob: Job<{ witness: string }> = {
  name: "ask-witness",
  enabled: hasWitnesses,
  concurrency: 32,
  async run({ witness: id }) {
    const witness = configuredWitnesses().find((configured) => configured.id === id);
    if (!witness) return;
    if (beingAsked().has(id)) return { againInSeconds: 1 };
    beingAsked().add(id);
    try {
      const tasks = witness.kind === "calendar" ? [askAboutRounds, upgradeAnswers] : [askAboutRounds];
      const outcomes = tasks.map((task) => task(witness));
      await Promise.allSettled(outcomes);
      const hasMore = (await Promise.all(outcomes)).includes(true);
      return hasMore ? { againInSeconds: BACKLOG_PAUSE_SECONDS } : undefined;
    } finally {
      beingAsked().delete(id);
    }
  },
};

/** It reads only Postgres. Without stamps, a token waits for it as long as a stamp would for its batch. */
export const roundsJob: Job = {
  name: "witness-rounds",
  enabled: hasWitnesses,
  concurrency: 1,
  everySeconds: () => config().BATCH_SECONDS,
  async run() {
    let closed = 0;
    while (closed < ROUNDS_A_RUN && (await closeRound())) closed++;
    await enqueue(
      askJob,
      configuredWitnesses().map(({ id }) => ({ witness: id })),
    );
    return closed === ROUNDS_A_RUN ? { againInSeconds: BACKLOG_PAUSE_SECONDS } : undefined;
  },
};

/** For when a batch has closed. */
export async function witnessSoon(): Promise<void> {
  if (hasWitnesses()) await enqueue(roundsJob, [{}]);
}
