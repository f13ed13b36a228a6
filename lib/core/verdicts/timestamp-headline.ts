import type { Check, Verdict } from "../proofs/proof";
import { standsHeadline } from "./proof-headline";
import { type Headline, verdictLabels } from "./verdict-sentence";

/** A yes needs a file that was compared. */
export function timestampHeadline(result: { verdict: Verdict; summary: string; checks: Check[] }): Headline {
  const { verdict, summary } = result;
  if (verdict === "verified" && lacksFile(result)) return standsHeadline(true);
  return { verdict, label: verdictLabels[verdict], sentence: summary };
}

export function lacksFile({ checks }: { checks: Check[] }): boolean {
  return checks.some(({ name, result }) => name === "content" && result === "skipped");
}
