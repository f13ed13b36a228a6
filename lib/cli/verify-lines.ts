import type { BundleVerification } from "@/lib/chain/verifier/verify-bundle";
import type { TimestampVerification } from "@/lib/chain/verifier/verify-timestamp";
import type { Bundle } from "@/lib/core/bundles/bundle";
import { quote } from "@/lib/core/errors";
import { plural } from "@/lib/core/text/format";
import { type Brought, bundleHeadline, chainFacts } from "@/lib/core/verdicts/bundle-headline";
import { disputeOf, fileHeadline, standingSentence } from "@/lib/core/verdicts/file-sentence";
import { timestampHeadline } from "@/lib/core/verdicts/timestamp-headline";
import type { WitnessFinding } from "@/lib/core/witnesses/finding";
import { FORMAT_NAMES } from "@/lib/core/witnesses/recognise";
import type { FileVerification } from "@/lib/sdk/verify-readings";
import type { VerifyOptions } from "./verify-options";

function fieldLines(fields: object = {}): string[] {
  return Object.entries(fields).map(([name, value]) => `${JSON.stringify(name)}: ${JSON.stringify(value)}`);
}

function checkLines(checks: { name: string; result: string; message: string }[]): string[] {
  return checks.map(({ name, result, message }) => `  ${result.padEnd(8)}${name.padEnd(13)}${message}`);
}

function witnessLines(witnesses: WitnessFinding[]): string[] {
  const lines = checkLines(witnesses.map((witness) => ({ ...witness, name: witness.kind })));
  return lines.length > 0 ? ["Witnesses of the time", ...lines] : [];
}

const HINTS: Record<WitnessFinding["kind"], string | null> = {
  authority: "To trust an authority, give its root with --authority.",
  bitcoin: "Give the header with --bitcoin-header, or your node or explorer with --bitcoin-url.",
  calendar: "--upgrade asks the well-known calendars, and --calendar URL another that you agree to.",
  other: null,
};

export function describeTimestamp(
  result: TimestampVerification,
  { upgrade, calendar }: VerifyOptions,
): (string | null)[] {
  const { verdict, format, fileInside, note, checks, witnesses, caveats } = result;
  const { label, sentence } = timestampHeadline(result);
  const isOpen = verdict === "unknown" || (verdict === "pending" && !upgrade && !calendar);
  return [
    `${label}: ${sentence}`,
    note,
    `Checked as an ${FORMAT_NAMES[format]}${fileInside === null ? "" : `, which holds ${quote(fileInside)}`}`,
    ...checkLines(checks),
    ...witnessLines(witnesses),
    ...(isOpen ? new Set(witnesses.map(({ kind }) => HINTS[kind])) : []),
    ...caveats,
  ];
}

export function describeChainAnswer(
  bundle: Bundle,
  result: BundleVerification,
  brought: Brought,
  offline = false,
): (string | null)[] {
  const { note, chainName, contract, checks, record, caveats } = result;
  const { label, sentence } = bundleHeadline(bundle, result, brought);
  return [
    `${label}: ${sentence}`,
    note,
    ...chainFacts(bundle, result).map(
      ([name, value]) => `${name}${result.timeAlone ? "" : " on the chain"}: ${value}`,
    ),
    ...fieldLines(record?.fields),
    `Checked ${offline ? "offline, for" : "on"} ${chainName}, contract ${contract}`,
    ...checkLines(checks),
    ...witnessLines(result.witnesses),
    ...caveats,
  ];
}

export function describeSiteAnswer(answer: FileVerification, issuer?: string): (string | null)[] {
  const [leading, ...others] = answer.proofs;
  const { label, sentence } = fileHeadline(answer);
  const headline = [`${label}: ${sentence}`, answer.note];
  if (!leading) return [...headline, issuer ? `Only proofs by ${issuer} were looked for.` : null];
  return [
    ...headline,
    ...disputeOf(answer).map((standing) => `  ${standingSentence(standing)}`),
    answer.disputed ? "Name the issuer that you expect, with --issuer." : null,
    `${leading.title}  ${leading.url}`.trim(),
    ...fieldLines(leading.kind === "record" ? leading.fields : {}),
    ...checkLines(leading.checks),
    others.length > 0 ? `${plural(others.length, "other proof")} of this file:` : null,
    ...others.map((proof) => `  ${proof.verdict.padEnd(11)}${proof.issuer}  ${proof.url}`),
  ];
}
