import { plural } from "../text/format";
import type { Handout } from "./handout-pdf";

/** What became of a sheet's rows. */
export interface Tally {
  certificates: number;
  /** How many rows got no certificate, and why the first few did not. */
  skipped: number;
  examples: { id: string; reason: string }[];
  withMissingCharacters: number;
  withShortCode: number;
}

const EXAMPLES = 5;

export function emptyTally(): Tally {
  return { certificates: 0, skipped: 0, examples: [], withMissingCharacters: 0, withShortCode: 0 };
}

/** Takes a row's certificate, or why it has none. Returns the row's number. */
export function countRow(tally: Tally, id: string, outcome: Handout | string): number {
  if (typeof outcome === "string") {
    if (tally.skipped++ < EXAMPLES) tally.examples.push({ id, reason: outcome });
  } else {
    tally.certificates++;
    if (outcome.missing.length > 0) tally.withMissingCharacters++;
    if (!outcome.codeHoldsValues) tally.withShortCode++;
  }
  return tally.certificates + tally.skipped;
}

/** What the issuer should know before handing them out, a sentence to a line. */
export function warningsOf({ skipped, examples, withMissingCharacters, withShortCode }: Tally): string[] {
  const warnings = [
    skipped > 0 && `No certificate was made for ${plural(skipped, "row")}:`,
    ...examples.map(({ id, reason }) => `${id || "A row"}: ${reason}`),
    withMissingCharacters > 0 &&
      `On ${plural(withMissingCharacters, "certificate")}, a character that no font has is printed as its Unicode number.`,
    withShortCode > 0 &&
      `On ${plural(withShortCode, "certificate")}, the values are too long for the QR code, which opens only the record's page.`,
  ].filter((warning) => warning !== false);
  return warnings.length > 0 ? [...warnings, "The ZIP's index.csv names each."] : [];
}
