import { setTimeout as sleep } from "node:timers/promises";
import type { Finding } from "@/lib/core/site/doctor";
import { describeError } from "../platform/log";

export interface Assumption {
  that: string;
  /** Says what it found, or throws why the assumption does not hold. */
  test: () => Promise<string>;
  advice: string;
  /** "stop" where the part's other assumptions cannot be tried without it. */
  otherwise?: "stop" | "warn";
}

const PATIENCE_SECONDS = 30;

/** One at a time, so that trying a provider does not run into its rate limit. */
export async function tryEach(
  part: string,
  assumptions: (Assumption | false | undefined)[],
): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (const { that, test, advice, otherwise } of assumptions.filter((given) => !!given)) {
    const about = { part, assumption: that };
    try {
      findings.push({ ...about, result: "ok", detail: await inTime(test), advice: null });
    } catch (error) {
      findings.push({
        ...about,
        result: otherwise === "warn" ? "warning" : "failed",
        detail: describeError(error),
        advice,
      });
      if (otherwise === "stop") break;
    }
  }
  return findings;
}

async function inTime(test: () => Promise<string>): Promise<string> {
  const done = new AbortController();
  const late = sleep(PATIENCE_SECONDS * 1000, undefined, { signal: done.signal }).then(() =>
    Promise.reject(new Error(`It gave no answer in ${PATIENCE_SECONDS} seconds.`)),
  );
  return Promise.race([test(), late]).finally(() => done.abort());
}

export function expectThat(holds: unknown, otherwise: string): asserts holds {
  if (!holds) throw new Error(otherwise);
}
