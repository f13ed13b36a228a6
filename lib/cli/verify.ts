import { SealstoneError } from "@/lib/core/errors";
import { Faults } from "./faults";
import { gather, type Input, isSingle } from "./inputs";
import { printJson, printLines, raiseStatus, statusOfVerdict } from "./output";
import type { VerifyOptions } from "./verify-options";

export async function verify(paths: string[], given: VerifyOptions): Promise<void> {
  // Checking an address loads viem, which takes as long as hashing thousands of files.
  const issuer =
    given.issuer === undefined
      ? undefined
      : (await import("@/lib/core/values/address")).parseAddress(given.issuer);
  const options = { ...given, issuer };
  const single = isSingle(paths, options);
  if (options.bundle === undefined && !single)
    return (await import("./verify-many")).verifyMany(paths, options);
  if (!single && (paths.length > 0 || options.hash || options.hashes))
    throw new SealstoneError(
      "InvalidInput",
      "--bundle is the evidence of one file. For several, use --out, or neither.",
    );

  const [input] = single
    ? (await gather(paths, options, new Faults(true), { takesHashes: true })).inputs
    : [];
  const { verifyOne, verifyWithEvidence } = await import("./verify-one");
  const { result, lines } = await (options.bundle === undefined
    ? verifyOne(input as Input, options)
    : verifyWithEvidence(input, options.bundle, options));
  if (options.json) printJson(result);
  else printLines(lines.filter((line) => line !== null));
  raiseStatus(statusOfVerdict(result.verdict));
}
