import { parseAddress } from "@/lib/core/address";
import { plural } from "@/lib/core/format";
import type { Verification } from "@/lib/core/proof";
import { verdictLabels, verdictSentence } from "@/lib/core/verdict-sentence";
import { hashFile } from "./files";
import { type CommonOptions, plain, printJson, statusOfVerdict } from "./output";
import { connect } from "./site";

interface VerifyOptions extends CommonOptions {
  issuer?: string;
}

export async function verify(file: string, options: VerifyOptions): Promise<void> {
  const issuer = options.issuer === undefined ? undefined : parseAddress(options.issuer);
  const client = connect(options);
  const { hash } = await hashFile(file);
  const verification = await client.verify(hash, { issuer });
  if (options.json) printJson({ hash, ...verification });
  else console.log(describe(verification, issuer).map(plain).join("\n"));
  process.exitCode = statusOfVerdict(verification.verdict);
}

function describe({ verdict, proofs: [leading, ...others] }: Verification, issuer?: string): string[] {
  const headline = `${verdictLabels[verdict]}: ${verdictSentence(verdict, leading)}`;
  if (!leading) return issuer ? [headline, `Only proofs by ${issuer} were looked for.`] : [headline];
  return [
    headline,
    `${leading.title}  ${leading.url}`,
    ...leading.checks.map(({ name, result, message }) => `  ${result.padEnd(8)}${name.padEnd(13)}${message}`),
    ...(others.length > 0 ? [`${plural(others.length, "other proof")} of this file:`] : []),
    ...others.map((proof) => `  ${proof.verdict.padEnd(11)}${proof.issuer}  ${proof.url}`),
  ];
}
