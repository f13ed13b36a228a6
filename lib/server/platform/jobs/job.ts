/** Not done yet, and nothing is wrong: run the same job again after this long. */
export interface Again {
  againInSeconds: number;
}

/** A chore is told nothing, and looks for its own work. */
type Chore = Record<string, never>;

/** A job may run twice, so it asks the chain or the gateway what already happened before it acts. */
export interface Job<Payload extends object = Chore> {
  /** Names its queue, which outlives a release. */
  name: string;
  /** A throw is retried with backoff, unless it is a `FinalJobError`. */
  run: (payload: Payload) => Promise<Again | void>;
  /** Whether this instance has what the job needs, such as its key. */
  enabled?: () => boolean;
  /** How many may run at once in one instance. */
  concurrency?: number;
  /** Makes it a chore, which needs no enqueueing and has an empty payload. */
  everySeconds?: () => number;
}

/** A job of any payload, for lists. */
export type AnyJob = Job<never>;

/** Trying again cannot help. The job stays failed until an admin retries it. */
export class FinalJobError extends Error {
  override readonly name = "FinalJobError";
}
