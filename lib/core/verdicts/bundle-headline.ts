import type { Bundle } from "../bundles/bundle";
import type { Check, Verdict } from "../proofs/proof";
import { formatTime } from "../text/format";
import type { Hex } from "../values/hash";
import { standsHeadline } from "./proof-headline";
import { type Headline, verdictLabels } from "./verdict-sentence";

export const PRINT_NOT_CHECKED =
  "The print of this PDF was not checked, only the evidence attached to it. Anyone can edit printed words, so go by what the chain says.";

/** What was brought to a bundle. */
export interface Brought {
  hasFile: boolean;
  /** The bundle came attached to a PDF, whose pages may say anything. */
  inPdf: boolean;
}

/** The hash of the file that a bundle claims to be about. */
export function fileHashIn(bundle: Bundle): string | undefined {
  if (bundle.kind !== "record") return bundle.hash;
  const value = bundle.record.fields.find(({ name }) => name === "sha256")?.value;
  return typeof value === "string" ? value : undefined;
}

/** A yes needs something that was compared: the file, or fields that are all there is to read. */
export function bundleHeadline(
  bundle: Bundle,
  { verdict, summary }: { verdict: Verdict; summary: string },
  { hasFile, inPdf }: Brought,
): Headline {
  const usual = { verdict, label: verdictLabels[verdict], sentence: summary };
  if (verdict !== "verified" || hasFile) return usual;
  if (bundle.kind !== "record" || fileHashIn(bundle)) return standsHeadline(true);
  if (inPdf)
    return {
      ...standsHeadline(false),
      sentence: "The attached record stands, and the print was not checked.",
    };
  return bundle.record.fields.length > 0 ? usual : standsHeadline(false);
}

/** The hash, the time and the issuer, to hold against a print. None unless the chain bore the bundle out. */
export function chainFacts(
  bundle: Bundle,
  result: { existedAt: string | null; issuer: Hex | null; checks: Check[]; timeAlone?: boolean },
): [label: string, value: string][] {
  if (!result.existedAt) return [];
  const untrusted = result.checks.some(({ name, result }) => name === "issuer" && result === "unknown");
  const nobody = untrusted ? "Not proved: this deployment is not a trusted one" : "Anonymous";
  return [
    [bundle.kind === "record" ? "Record’s hash" : "SHA-256 hash", bundle.hash],
    ["Time", formatTime(result.existedAt)],
    ["Issuer", result.timeAlone ? "Not proved: only the chain can tell" : (result.issuer ?? nobody)],
  ];
}
