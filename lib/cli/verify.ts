import type { TimeTrust } from "@/lib/chain/verifier/time-trust";
import { type BundleVerification, verifyBundle } from "@/lib/chain/verifier/verify-bundle";
import { type TimestampVerification, verifyTimestamp } from "@/lib/chain/verifier/verify-timestamp";
import { assertBundleSize, type Bundle, readBundle } from "@/lib/core/bundles/bundle";
import { isPdf } from "@/lib/core/bundles/pdf-attachments";
import { quote, SealstoneError } from "@/lib/core/errors";
import type { Verdict } from "@/lib/core/proofs/proof";
import { plural } from "@/lib/core/text/format";
import { parseAddress } from "@/lib/core/values/address";
import {
  type Brought,
  bundleHeadline,
  chainFacts,
  PRINT_NOT_CHECKED,
} from "@/lib/core/verdicts/bundle-headline";
import { disputeOf, fileHeadline, standingSentence } from "@/lib/core/verdicts/file-sentence";
import { timestampHeadline } from "@/lib/core/verdicts/timestamp-headline";
import type { WitnessFinding } from "@/lib/core/witnesses/finding";
import { FORMAT_NAMES, timestampFormatOf } from "@/lib/core/witnesses/recognise";
import { assertCertificatesSize } from "@/lib/core/witnesses/rfc3161/limits";
import { type FileVerification, verifyReadings } from "@/lib/sdk/verify-readings";
import { openEvidence } from "./evidence-file";
import { chunksOf } from "./files";
import { type CommonOptions, plain, printJson, statusOfVerdict } from "./output";
import { fileReadings, readWhole } from "./readings";
import { chainAccess, connect } from "./site";

interface VerifyOptions extends CommonOptions {
  issuer?: string;
  marked?: boolean;
  bundle?: string;
  rpc?: string;
  trust?: string[];
  offline?: boolean;
  blockHash?: string;
  authority?: string[];
  bitcoinHeader?: string[];
  bitcoinUrl?: string;
  upgrade?: boolean;
  calendar?: string[];
}

const EVIDENCE_OPTIONS = [
  "offline",
  "blockHash",
  "authority",
  "bitcoinHeader",
  "bitcoinUrl",
  "upgrade",
  "calendar",
] as const;

export async function verify(file: string | undefined, options: VerifyOptions): Promise<void> {
  const issuer = options.issuer === undefined ? undefined : parseAddress(options.issuer);
  if (options.bundle !== undefined) return verifyWithEvidence(file, options.bundle, { ...options, issuer });
  if (options.rpc || options.trust)
    throw new SealstoneError("InvalidInput", "--rpc and --trust need --bundle.");
  const stray = EVIDENCE_OPTIONS.find((name) => options[name] !== undefined);
  if (stray)
    throw new SealstoneError(
      "InvalidInput",
      `--${stray.replace(/[A-Z]/, "-$&").toLowerCase()} needs --bundle.`,
    );
  if (file === undefined) throw new SealstoneError("InvalidInput", "Name the file to verify.");
  const result = await verifyReadings(connect(options), await fileReadings(file, options.marked), issuer);
  print(result, describeSiteAnswer(result, issuer), options);
}

async function verifyWithEvidence(
  file: string | undefined,
  path: string,
  options: VerifyOptions,
): Promise<void> {
  const { issuer, marked, offline, blockHash } = options;
  const evidence = await openEvidence(path);
  const timeTrust = await timeTrustIn(options);
  const format = await timestampFormatOf(evidence);
  if (format) {
    const isAlone = file === undefined || (format === "asics" && file === path);
    if (isAlone && format !== "asics")
      throw new SealstoneError("InvalidInput", "Name the file that this timestamp is about.");
    const given = isAlone
      ? {}
      : { hash: () => fileReadings(file, marked), file: marked ? undefined : chunksOf(file) };
    const calendars = { upgrade: options.upgrade, calendars: options.calendar };
    const result = await verifyTimestamp({ evidence, issuer, ...given, ...timeTrust, ...calendars });
    return print(result, describeTimestamp(result, options), options);
  }
  assertBundleSize(evidence.size);
  const bytes = new Uint8Array(await evidence.arrayBuffer());
  const bundle = await readBundle(bytes);
  if (file === undefined && bundle.kind !== "record")
    throw new SealstoneError("InvalidInput", "Name the file to verify. Only a record's bundle needs none.");
  const isAlone = file === undefined || (bundle.kind === "record" && file === path);
  const hash = isAlone ? undefined : await fileReadings(file, marked);
  // Finding a node can mean asking the site.
  const access = offline ? { trust: options.trust } : await chainAccess(bundle.chainId, options);
  const result = await verifyBundle({ bundle, hash, issuer, blockHash, ...access, ...timeTrust });
  const brought = { hasFile: !isAlone, inPdf: isPdf(bytes) };
  if (brought.inPdf) result.caveats.unshift(PRINT_NOT_CHECKED);
  print(result, describeChainAnswer(bundle, result, brought, offline), options);
}

async function timeTrustIn({
  authority = [],
  bitcoinHeader,
  bitcoinUrl,
  offline,
}: VerifyOptions): Promise<TimeTrust> {
  const authorities = await Promise.all(authority.map((file) => readWhole(file, assertCertificatesSize)));
  return { authorities, bitcoinHeaders: bitcoinHeader, bitcoinUrl, offline };
}

function print(result: { verdict: Verdict }, lines: (string | null)[], { json }: CommonOptions): void {
  if (json) printJson(result);
  else
    console.log(
      lines
        .filter((line) => line !== null)
        .map(plain)
        .join("\n"),
    );
  process.exitCode = statusOfVerdict(result.verdict);
}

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

function describeTimestamp(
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

function describeChainAnswer(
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

function describeSiteAnswer(answer: FileVerification, issuer?: string): (string | null)[] {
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
