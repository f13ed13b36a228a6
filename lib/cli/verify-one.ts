import type { TimeTrust } from "@/lib/chain/verifier/time-trust";
import { verifyBundle } from "@/lib/chain/verifier/verify-bundle";
import { verifyTimestamp } from "@/lib/chain/verifier/verify-timestamp";
import { holdsOnlyDisclosure } from "@/lib/core/bundles/attached-disclosure";
import { assertBundleSize, readBundle } from "@/lib/core/bundles/bundle";
import { isPdf } from "@/lib/core/bundles/pdf-attachments";
import { SealstoneError } from "@/lib/core/errors";
import { onlyReading, type Readings } from "@/lib/core/files/readings";
import type { Verdict } from "@/lib/core/proofs/proof";
import { PRINT_NOT_CHECKED } from "@/lib/core/verdicts/bundle-headline";
import { timestampFormatOf } from "@/lib/core/witnesses/recognise";
import { assertCertificatesSize } from "@/lib/core/witnesses/rfc3161/limits";
import { verifyReadings } from "@/lib/sdk/verify-readings";
import { openEvidence } from "./evidence-file";
import { chunksOf } from "./files";
import { asEvidence, isHandout } from "./given-evidence";
import type { Hashed, Input } from "./inputs";
import { fileReadings, hashContent, readWhole } from "./readings";
import { savedBundle } from "./saved-bundle";
import { chainAccess, connect } from "./site";
import { describeChainAnswer, describeSiteAnswer, describeTimestamp } from "./verify-lines";
import { evidenceFlagIn, type VerifyOptions } from "./verify-options";
import { askAboutSaved } from "./verify-saved";

interface Answer {
  result: { verdict: Verdict; evidence?: string; compared?: string };
  lines: (string | null)[];
}

/** A file, a hash, or evidence in a file's place. `withSaved` lets a saved bundle count without `--out`. */
export async function verifyOne(
  input: Input,
  options: VerifyOptions & { withSaved?: boolean },
): Promise<Answer> {
  const { file, bare, named } = input;
  const given = named && !bare ? await asEvidence(file, options.marked) : undefined;
  if (given?.subject || given?.standsAlone) {
    const subject = given.subject === undefined ? undefined : { ...input, file: given.subject };
    return withNames(await verifyWithEvidence(subject, file, options), file, given.subject);
  }
  const usesSaved = file !== "-" && (options.withSaved || options.out !== undefined);
  const flag = evidenceFlagIn(options);
  if (flag) {
    if (given) throw lacksItsFile(file);
    if (!usesSaved) throw new SealstoneError("InvalidInput", `${flag} needs --bundle.`);
    const saved = await savedBundle(await hashed(input, options), options.out);
    if (!saved)
      throw new SealstoneError(
        "InvalidInput",
        `${file} has no saved bundle that can be read, which ${flag} needs.`,
      );
    return withNames(await verifyWithEvidence(input, saved.path, options), saved.path, file);
  }

  const client = connect(options);
  let result = await verifyReadings(client, await readingsOfInput(input, options), options.issuer);
  // Evidence can have a proof of its own, like any file.
  if (given && result.proofs.length === 0) throw lacksItsFile(file);
  if (named && !bare && result.proofs.length === 0 && (await isHandout(file))) throw holdsOnlyDisclosure();
  const saved =
    usesSaved && result.verdict === "not-found"
      ? await askAboutSaved(client, await hashed(input, options), options)
      : undefined;
  if (saved?.proof)
    result = {
      ...result,
      verdict: saved.proof.verdict,
      existedAt: saved.proof.existedAt,
      proofs: [saved.proof],
    };
  if (saved?.changed) result = { ...result, verdict: "mismatch" };
  if (given) result.note = "This is about the evidence file itself. The file that it names was not found.";
  const answer = { result, lines: describeSiteAnswer(result, options.issuer) };
  return saved ? withNames(answer, saved.evidence, file) : answer;
}

function lacksItsFile(evidence: string): SealstoneError {
  return new SealstoneError(
    "InvalidInput",
    `${evidence} is evidence, and the file that it is about was not found beside it. Name both: sealstone verify FILE --bundle ${evidence}`,
  );
}

function withNames({ result, lines }: Answer, evidence: string, compared?: string): Answer {
  const line = compared
    ? `Compared ${compared} with the evidence in ${evidence}`
    : `Read ${evidence} as evidence`;
  return { result: { ...result, evidence, compared }, lines: [line, ...lines] };
}

async function hashed(input: Input, { marked }: VerifyOptions): Promise<Hashed> {
  return {
    ...input,
    ...(input.bare ? { hash: input.bare, size: 0 } : await hashContent(input.file, marked)),
  };
}

async function readingsOfInput({ file, bare }: Input, { marked }: VerifyOptions): Promise<Readings> {
  return bare ? onlyReading(bare) : fileReadings(file, marked);
}

export async function verifyWithEvidence(
  input: Input | undefined,
  path: string,
  options: VerifyOptions,
): Promise<Answer> {
  const file = input?.file;
  const { issuer, marked, offline, blockHash } = options;
  const evidence = await openEvidence(path);
  const timeTrust = await timeTrustIn(options);
  const format = await timestampFormatOf(evidence);
  if (format) {
    const isAlone = !input || (format === "asics" && file === path);
    if (isAlone && format !== "asics")
      throw new SealstoneError("InvalidInput", "Name the file that this timestamp is about.");
    const given = isAlone
      ? {}
      : {
          hash: () => readingsOfInput(input, options),
          file: marked || input.bare ? undefined : chunksOf(input.file),
        };
    const calendars = { upgrade: options.upgrade, calendars: options.calendar };
    const result = await verifyTimestamp({ evidence, issuer, ...given, ...timeTrust, ...calendars });
    return { result, lines: describeTimestamp(result, options) };
  }
  assertBundleSize(evidence.size);
  const bytes = new Uint8Array(await evidence.arrayBuffer());
  const bundle = await readBundle(bytes);
  if (file === undefined && bundle.kind !== "record")
    throw new SealstoneError("InvalidInput", "Name the file to verify. Only a record's bundle needs none.");
  const isAlone = !input || (bundle.kind === "record" && file === path);
  const hash = isAlone ? undefined : await readingsOfInput(input, options);
  // Finding a node can mean asking the site.
  const access = offline ? { trust: options.trust } : await chainAccess(bundle.chainId, options);
  const result = await verifyBundle({ bundle, hash, issuer, blockHash, ...access, ...timeTrust });
  const brought = { hasFile: !isAlone, inPdf: isPdf(bytes) };
  if (brought.inPdf) result.caveats.unshift(PRINT_NOT_CHECKED);
  return { result, lines: describeChainAnswer(bundle, result, brought, offline) };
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
