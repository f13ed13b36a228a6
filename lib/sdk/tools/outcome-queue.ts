import type { OutcomeReport } from "@/lib/core/agents/intent";
import { SealstoneError } from "@/lib/core/errors";
import { OUTCOMES_PER_REQUEST } from "@/lib/core/values/limits";
import { callApi, type ClientOptions } from "../http";

/** The log takes one change at a time, so a report for each call would hold up the next call's decision. */
const GATHERING_MS = 250;

/** Reports outcomes soon after, several at once. Its timer keeps the process alive until then. */
export class OutcomeQueue {
  #waiting: OutcomeReport[] = [];
  #sending = Promise.resolve();
  #timer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly client: ClientOptions,
    private readonly onUnreported: (error: unknown) => void,
  ) {}

  add(report: OutcomeReport): void {
    this.#waiting.push(report);
    this.#timer ??= setTimeout(() => void this.flush(), GATHERING_MS);
  }

  flush(): Promise<void> {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    return (this.#sending = this.#sending.then(async () => {
      while (this.#waiting.length > 0)
        await this.#send(this.#waiting.splice(0, OUTCOMES_PER_REQUEST)).catch(this.onUnreported);
    }));
  }

  async #send(items: OutcomeReport[]): Promise<void> {
    // The work is done, so this waits out a restart of the site.
    const patient = { ...this.client, retries: this.client.retries ?? 7 };
    const request = { method: "POST", body: { items }, repeatable: true } as const;
    const { refused } = await callApi<{ refused: { detail: string }[] }>(
      patient,
      "/intents/outcomes",
      request,
    );
    for (const { detail } of refused) this.onUnreported(new SealstoneError("Conflict", detail));
  }
}
