import { type BundleVerification, verifyBundle } from "@/lib/chain/verifier/verify-bundle";
import { assertBundleSize, type Bundle, readBundle } from "@/lib/core/bundles/bundle";
import { isPdf } from "@/lib/core/bundles/pdf-attachments";
import { SealstoneError } from "@/lib/core/errors";
import type { Check, Verdict } from "@/lib/core/proofs/proof";
import { plural } from "@/lib/core/text/format";
import { parseAddress } from "@/lib/core/values/address";
import {
  type Brought,
  bundleHeadline,
  chainFacts,
  PRINT_NOT_CHECKED,
} from "@/lib/core/verdicts/bundle-headline";
import { disputeOf, fileHeadline, standingSentence } from "@/lib/core/verdicts/file-sentence";
import { type FileVerification, verifyReadings } from "@/lib/sdk/verify-readings";
import { type CommonOptions, plain, printJson, statusOfVerdict } from "./output";
import { fileReadings, readWhole } from "./readings";
import { chainAccess, connect } from "./site";

interface VerifyOptions extends CommonOptions {
  issuer?: string;
  marked?: boolean;
  bundle?: string;
  rpc?: string;
  trust?: string[];
}

export async function verify(file: string | undefined, options: VerifyOptions): Promise<void> {
  const issuer = options.issuer === undefined ? undefined : parseAddress(options.issuer);
  if (options.bundle === undefined) {
    if (options.rpc || options.trust)
      throw new SealstoneError("InvalidInput", "--rpc and --trust need --bundle.");
    if (file === undefined) throw new SealstoneError("InvalidInput", "Name the file to verify.");
    const result = await verifyReadings(connect(options), await fileReadings(file, options.marked), issuer);
    return print(result, describeSiteAnswer(result, issuer), options);
  }
  const bytes = await readWhole(options.bundle, assertBundleSize);
  const bundle = await readBundle(bytes);
  if (file === undefined && bundle.kind !== "record")
    throw new SealstoneError("InvalidInput", "Name the file to verify. Only a record's bundle needs none.");
  const isAlone = file === undefined || (bundle.kind === "record" && file === options.bundle);
  const hash = isAlone ? undefined : await fileReadings(file, options.marked);
  const result = await verifyBundle({
    bundle,
    hash,
    issuer,
    ...(await chainAccess(bundle.chainId, options)),
  });
  const brought = { hasFile: !isAlone, inPdf: isPdf(bytes) };
  if (brought.inPdf) result.caveats.unshift(PRINT_NOT_CHECKED);
  print(result, describeChainAnswer(bundle, result, brought), options);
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

function checkLines(checks: Check[]): string[] {
  return checks.map(({ name, result, message }) => `  ${result.padEnd(8)}${name.padEnd(13)}${message}`);
}

function describeChainAnswer(
  bundle: Bundle,
  result: BundleVerification,
  brought: Brought,
): (string | null)[] {
  const { note, chainName, contract, checks, record, caveats } = result;
  const { label, sentence } = bundleHeadline(bundle, result, brought);
  return [
    `${label}: ${sentence}`,
    note,
    ...chainFacts(bundle, result).map(([name, value]) => `${name} on the chain: ${value}`),
    ...fieldLines(record?.fields),
    `Checked on ${chainName}, contract ${contract}`,
    ...checkLines(checks),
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
